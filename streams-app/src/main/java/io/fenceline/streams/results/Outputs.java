package io.fenceline.streams.results;

import org.apache.avro.specific.SpecificRecord;

/** Where results go. A key starts with the site's id, and a slash if more follows. */
@FunctionalInterface
public interface Outputs {
    void publish(String topic, String key, SpecificRecord value);
}
