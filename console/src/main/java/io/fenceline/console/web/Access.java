package io.fenceline.console.web;

/** What a caller must be allowed to do to use an endpoint. A path that names no site concerns all of them. */
public enum Access {
    /** Probes, the login, the API's description and the pages' files. */
    PUBLIC,
    /** The metrics token, or the right to read all sites. */
    METRICS,
    /** Any caller: the handler shows only the caller's own sites. */
    LIST,
    READ,
    ACKNOWLEDGE,
    /** Changing what the verdicts count. */
    OPERATE,
    /** Any caller: schemas belong to no site. */
    REGISTRY,
    /** Adding a schema. */
    REGISTER
}
