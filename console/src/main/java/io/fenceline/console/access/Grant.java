package io.fenceline.console.access;

import io.fenceline.schemas.InputException;
import io.fenceline.schemas.site.Site;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a credential lets its holder do.
 *
 * @param role null for the kinds that log in to the MQTT broker
 * @param sites empty for all
 * @param sources the monitors, masts and units for which an agent may send
 */
public record Grant(Kind kind, String name, @Nullable Role role, List<String> sites, List<String> sources) {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._@-]{0,99}");

    /** Who holds it. */
    public enum Kind {
        USER,
        TOKEN,
        AGENT,
        /** The role {@code bridge} in another process. */
        BRIDGE;

        public boolean isForHttp() {
            return this == USER || this == TOKEN;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Grant {
        sites = List.copyOf(sites);
        sources = List.copyOf(sources);
        if (!NAME.matcher(name).matches()) {
            throw new InputException("'" + name + "' cannot be a name; use up to 100 letters, digits and . _ @ -");
        }
        Stream.concat(sites.stream(), sources.stream())
                .filter(id -> !Site.ID.matcher(id).matches())
                .findFirst()
                .ifPresent(id -> {
                    throw new InputException("'" + id + "' cannot be the id of a site or a source");
                });
        if (kind == Kind.AGENT && (sites.size() != 1 || sources.isEmpty())) {
            throw new InputException("an agent's login needs one --site and at least one --source");
        }
    }
}
