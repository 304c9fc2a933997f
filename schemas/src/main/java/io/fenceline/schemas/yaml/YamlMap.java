package io.fenceline.schemas.yaml;

import io.fenceline.schemas.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A map in a settings file, every key of which is known. A key with no value counts as absent. */
public final class YamlMap {
    private final YamlValue self;
    private final Map<String, YamlValue> values = new LinkedHashMap<>();

    YamlMap(YamlValue self, List<String> known) {
        this.self = self;
        for (Map.Entry<YamlValue, YamlValue> entry : self.entries()) {
            String key = entry.getKey().text();
            if (!known.contains(key)) {
                boolean cutNumber =
                        key.matches("\\d+\\s*\\D*") && entry.getValue().isNull();
                throw entry.getKey()
                        .error("unknown key '" + YamlValue.shortened(key) + "'; "
                                + (cutNumber
                                        ? "write decimals with a point, since a comma ends the value"
                                        : "the nearest known key is '" + Spelling.nearest(key, known) + "'"));
            }
            if (!entry.getValue().isNull()) {
                values.put(key, entry.getValue());
            }
        }
    }

    public Optional<YamlValue> optional(String key) {
        return Optional.ofNullable(values.get(key));
    }

    /** The value of a key that {@code owner}, such as "a monitor", must have. */
    public YamlValue required(String key, String owner) {
        return optional(key).orElseThrow(() -> error(owner + " needs '" + key + "'"));
    }

    public boolean has(String key) {
        return values.containsKey(key);
    }

    /** The text at a key; empty when it is absent. */
    public String text(String key) {
        return optional(key).map(YamlValue::text).orElse("");
    }

    /** The list at a key; empty when it is absent. */
    public List<YamlValue> list(String key) {
        return optional(key).map(YamlValue::list).orElse(List.of());
    }

    /** This map, with the keys that it lacks taken from another. */
    public YamlMap withDefaults(YamlMap defaults) {
        defaults.values.forEach(values::putIfAbsent);
        return this;
    }

    /** A mistake in this map as a whole. */
    public InputException error(String problem) {
        return self.error(problem);
    }
}
