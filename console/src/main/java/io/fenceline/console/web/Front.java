package io.fenceline.console.web;

import io.javalin.http.Context;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Collections;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * How the HTTP server is reached, and under which names.
 *
 * @param own where this machine's own clients reach it without TLS; the same as {@code address} if that will do
 * @param rate requests a second from one address; 0 for no limit
 */
public record Front(
        InetSocketAddress address,
        InetSocketAddress own,
        @Nullable SSLContext tls,
        boolean behindProxy,
        @Nullable URI publicUrl,
        int rate) {
    private static final Pattern LOOPBACK =
            Pattern.compile("(localhost\\.?|127(\\.\\d{1,3}){3}|\\[::1]|\\[(0:){7}1])(:\\d+)?");
    private static final Set<String> PROBES = Set.of("/healthz", "/readyz", "/metrics");

    /** With no set-up. */
    public static Front loopback(int port) {
        InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
        return new Front(address, address, null, false, null, 0);
    }

    /** Whether other machines reach it. */
    public boolean isExposed() {
        return behindProxy || !address.getAddress().isLoopbackAddress();
    }

    /** Refuses what a foreign page makes a browser send: across sites, or under a name rebound to this machine. */
    void checkHeaders(Context request) {
        String host = host(request);
        boolean anyHost = isExposed() && (publicUrl == null || PROBES.contains(request.path()));
        if (!anyHost && !host.isEmpty() && !LOOPBACK.matcher(host).matches() && !isPublicName(host)) {
            throw new Problem(403, "this server does not answer under that Host; --public-url gives it another name");
        }
        String origin = request.header("Origin");
        if (origin != null && !isOwnOrigin(origin.toLowerCase(Locale.ROOT), host)) {
            throw new Problem(403, "a page of another site may not use this server");
        }
    }

    private boolean isPublicName(String host) {
        return publicUrl != null && host.replaceFirst(":\\d+$", "").equalsIgnoreCase(publicUrl.getHost());
    }

    private boolean isOwnOrigin(String origin, String host) {
        if (publicUrl != null && origin.equals(originOf(publicUrl))) {
            return true;
        }
        return (publicUrl == null || LOOPBACK.matcher(host).matches()) && origin.endsWith("://" + host);
    }

    private static String originOf(URI url) {
        String scheme = url.getScheme().toLowerCase(Locale.ROOT);
        boolean usualPort = url.getPort() < 0 || url.getPort() == (scheme.equals("https") ? 443 : 80);
        return scheme + "://" + url.getHost().toLowerCase(Locale.ROOT) + (usualPort ? "" : ":" + url.getPort());
    }

    private static String host(Context request) {
        return Objects.requireNonNullElse(request.host(), "").toLowerCase(Locale.ROOT);
    }

    /** The address that the caller asked for, without its query. */
    String url(Context request) {
        if (!behindProxy || (LOOPBACK.matcher(host(request)).matches() && request.header("X-Forwarded-For") == null)) {
            return request.req().getRequestURL().toString();
        }
        return (publicUrl == null ? "https://" + host(request) : originOf(publicUrl)) + request.path();
    }

    /** Where a request comes from. A proxy adds that last, after whatever the caller claimed. */
    String client(Context request) {
        String forwarded = String.join(",", Collections.list(request.req().getHeaders("X-Forwarded-For")));
        String last = forwarded.substring(forwarded.lastIndexOf(',') + 1).strip();
        return behindProxy && last.matches("[\\p{XDigit}.:\\[\\]]{2,50}")
                ? last
                : request.req().getRemoteAddr();
    }
}
