package io.fenceline.console.web;

import io.fenceline.console.access.Credential;
import io.fenceline.console.access.Grant;
import io.fenceline.console.access.Role;
import io.javalin.http.Context;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Who made a request.
 *
 * @param name null where no credentials are asked for, and for a command that has read the data folder
 * @param sites empty for all
 */
public record Caller(@Nullable String name, Role role, List<String> sites) {
    static final Caller UNNAMED = new Caller(null, Role.OPERATOR, List.of());

    private static final String ATTRIBUTE = Caller.class.getName();

    static Caller holding(Credential credential) {
        Grant grant = credential.grant();
        return new Caller(grant.name(), Objects.requireNonNull(grant.role()), grant.sites());
    }

    /** For the handler of any endpoint that is not public. */
    public static Caller of(Context request) {
        return Objects.requireNonNull(request.attribute(ATTRIBUTE));
    }

    void attachTo(Context request) {
        request.attribute(ATTRIBUTE, this);
    }

    /** The name for the audit trail. The one that a request gives counts only if nobody is signed in. */
    public String actor(String claimed) {
        return name == null ? claimed : name;
    }

    public boolean seesAll() {
        return sites.isEmpty();
    }

    public boolean sees(String site) {
        return seesAll() || sites.contains(site);
    }

    public boolean mayAcknowledge() {
        return role == Role.OPERATOR || role == Role.REGULATOR;
    }

    public boolean mayOperate() {
        return role == Role.OPERATOR;
    }
}
