package io.fenceline.schemas.kafka;

import org.apache.kafka.common.KafkaException;

/** The wait for the schema registry was broken off. The record in hand is sound and must be tried again. */
public final class RegistryUnavailableException extends KafkaException {
    private static final long serialVersionUID = 1;

    RegistryUnavailableException(String message) {
        super(message);
    }
}
