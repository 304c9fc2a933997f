package io.fenceline.cli.embedded;

import java.nio.file.Path;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.ActiveMQServers;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.settings.impl.AddressFullMessagePolicy;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;

/** An MQTT broker inside this process: Artemis, with its journal on disk. */
public final class EmbeddedMqtt implements AutoCloseable {
    /** Well above the limit for a message, so that one too large reaches the bridge and is refused with a reason. */
    private static final int MAX_PACKET_BYTES = 8 << 20;

    private static final int MAX_IN_FLIGHT = 1000;

    private final ActiveMQServer server;

    private EmbeddedMqtt(ActiveMQServer server) {
        this.server = server;
    }

    public static EmbeddedMqtt start(Path folder, int port) {
        try {
            ActiveMQServer server = ActiveMQServers.newActiveMQServer(configuration(folder, port), true);
            server.start();
            // Artemis logs a failure to start, and returns as if all were well.
            if (!server.isActive()
                    || !server.getRemotingService().getAcceptor("mqtt").isStarted()) {
                server.stop();
                throw new IllegalStateException("see the log above");
            }
            return new EmbeddedMqtt(server);
        } catch (Exception e) {
            throw new StartException("the MQTT broker did not start on port " + port + ": " + e.getMessage(), e);
        }
    }

    private static Configuration configuration(Path folder, int port) throws Exception {
        Configuration configuration = new ConfigurationImpl()
                .setName("fenceline")
                .setSecurityEnabled(false)
                .setJMXManagementEnabled(false)
                .setCriticalAnalyzer(false)
                .setJournalType(JournalType.NIO)
                .setJournalBufferSize_NIO(2 << 20)
                .setJournalPoolFiles(4)
                .setThreadPoolMaxSize(8)
                .setScheduledThreadPoolMaxSize(2)
                // What waits for the bridge beyond this goes to disk.
                .setGlobalMaxSize(64L << 20)
                // By default it blocks senders once the disk is 90 % full, however much room that leaves.
                .setMaxDiskUsage(-1)
                .setMinDiskFree(64L << 20)
                .addAddressSetting(
                        "#",
                        new AddressSettings()
                                .setAddressFullMessagePolicy(AddressFullMessagePolicy.PAGE)
                                // By default it drops a message after ten deliveries that were not acknowledged.
                                .setMaxDeliveryAttempts(-1))
                .addAcceptorConfiguration(
                        "mqtt",
                        "tcp://" + Ports.HOST + ":" + port + "?protocols=MQTT;remotingThreads=2;maximumPacketSize="
                                + MAX_PACKET_BYTES + ";defaultMaximumInFlightPublishMessages=" + MAX_IN_FLIGHT);
        configuration.setBrokerInstance(folder.toFile());
        return configuration
                .setBindingsDirectory("bindings")
                .setJournalDirectory("journal")
                .setPagingDirectory("paging")
                .setLargeMessagesDirectory("large-messages");
    }

    @Override
    public void close() {
        try {
            server.stop();
        } catch (Exception e) {
            throw new IllegalStateException("the MQTT broker did not stop cleanly: " + e.getMessage(), e);
        }
    }
}
