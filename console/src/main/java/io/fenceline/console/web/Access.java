package io.fenceline.console.web;

/** What a caller must be allowed to do to use an endpoint. */
public enum Access {
    /** Probes, metrics, the API's description and the pages' files. */
    PUBLIC,
    READ,
    ACKNOWLEDGE,
    /** Changing what the verdicts count. */
    OPERATE,
    REGISTRY
}
