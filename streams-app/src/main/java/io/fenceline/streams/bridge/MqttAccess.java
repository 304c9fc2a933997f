package io.fenceline.streams.bridge;

import java.net.URI;
import javax.net.SocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * How the bridge reaches the MQTT broker.
 *
 * @param clientId names the persistent session, so it must be the same after a restart, and differ between bridges
 * @param sockets for a broker with its own certificate authority; null takes the JVM's
 */
public record MqttAccess(
        URI uri,
        @Nullable String username,
        @Nullable String password,
        String clientId,
        @Nullable SocketFactory sockets) {
    public MqttAccess(URI uri, @Nullable String username, @Nullable String password, String clientId) {
        this(uri, username, password, clientId, null);
    }

    @Override
    public String toString() {
        return uri.getScheme() + "://" + uri.getHost() + ":" + uri.getPort();
    }
}
