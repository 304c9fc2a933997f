package io.fenceline.console.access;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Values for the keys used most lately, so that strangers cannot fill the memory. Its owner synchronises it. */
public final class Recent<K, V> {
    private static final int MOST_KEYS = 10_000;

    private final Map<K, V> values = new LinkedHashMap<>(16, 0.75f, true);

    public Optional<V> find(K key) {
        return Optional.ofNullable(values.get(key));
    }

    public void put(K key, V value) {
        values.put(key, value);
        if (values.size() > MOST_KEYS) {
            values.remove(values.keySet().iterator().next());
        }
    }

    void remove(K key) {
        values.remove(key);
    }
}
