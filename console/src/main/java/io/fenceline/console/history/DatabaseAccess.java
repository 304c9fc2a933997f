package io.fenceline.console.history;

import io.fenceline.schemas.InputException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where the history database is, and how to log in. */
public record DatabaseAccess(
        String url, @Nullable String user, @Nullable String password) {
    /** Reads {@code jdbc:postgresql://host/name} or {@code postgresql://user:password@host/name}. */
    public static DatabaseAccess parse(String address, @Nullable String user, @Nullable String password) {
        if (address.startsWith("jdbc:postgresql:")) {
            return new DatabaseAccess(address, user, password);
        }
        Matcher parts = Pattern.compile("postgres(?:ql)?://(?:([^:/]*)(?::([^/]*))?@)?([^@]+)")
                .matcher(address);
        if (!parts.matches()) {
            throw new InputException("--db: expected an address like postgresql://user@host:5432/fenceline");
        }
        String place = parts.group(3).contains("/") ? parts.group(3) : parts.group(3) + "/";
        return new DatabaseAccess(
                "jdbc:postgresql://" + place,
                parts.group(1) == null ? user : decoded(parts.group(1)),
                parts.group(2) == null ? password : decoded(parts.group(2)));
    }

    private static String decoded(String text) {
        try {
            return new URI("/" + text).getPath().substring(1);
        } catch (URISyntaxException e) {
            return text;
        }
    }

    /** The address without any secret. */
    @Override
    public String toString() {
        return url.replaceFirst("\\?.*", "");
    }
}
