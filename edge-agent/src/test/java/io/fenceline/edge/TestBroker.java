package io.fenceline.edge;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.fenceline.acoustics.level.Broadband;
import io.fenceline.acoustics.level.Samples;
import io.fenceline.schemas.mqtt.Ack;
import io.fenceline.schemas.mqtt.DeviceMessage;
import io.fenceline.schemas.mqtt.MessageDecoder;
import io.fenceline.schemas.mqtt.MqttTopic;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** Mosquitto on loopback, with a subscriber that decodes every message and answers as the test says. */
final class TestBroker implements AutoCloseable {
    final List<DeviceMessage> received = new CopyOnWriteArrayList<>();
    volatile Function<String, Optional<Ack>> answer = id -> Optional.of(new Ack.Stored(id));

    private final Path folder;
    private final Path program;
    private final int subscriberPort = freePort();
    private final int port = freePort();
    private Process process;
    private MqttAsyncClient subscriber;

    TestBroker(Path folder) throws IOException {
        this.folder = folder;
        program = program("mosquitto");
    }

    static Path program(String name) {
        Optional<Path> found = Stream.of((System.getenv("PATH") + ":/usr/sbin:/usr/local/sbin").split(":"))
                .map(directory -> Path.of(directory, name))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(found.isPresent(), name + " is not installed");
        return found.orElseThrow();
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    String url() {
        return "tcp://127.0.0.1:" + port;
    }

    /** Starts it, with these lines for the listener that the agent uses. */
    TestBroker start(String... settings) throws IOException, MqttException {
        Path config = Files.writeString(
                folder.resolve("mosquitto.conf"),
                String.join(
                        "\n",
                        "user " + System.getProperty("user.name"),
                        "per_listener_settings true",
                        "set_tcp_nodelay true",
                        "listener " + port + " 127.0.0.1",
                        settings.length == 0 ? "allow_anonymous true" : String.join("\n", settings),
                        "listener " + subscriberPort + " 127.0.0.1",
                        "allow_anonymous true",
                        ""));
        process = new ProcessBuilder(program.toString(), "-c", config.toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("mosquitto.log").toFile())
                .start();
        await().pollInterval(Duration.ofMillis(20))
                .ignoreExceptions()
                .untilAsserted(() -> new Socket("127.0.0.1", subscriberPort).close());
        MqttAsyncClient client =
                new MqttAsyncClient("tcp://127.0.0.1:" + subscriberPort, "subscriber", new MemoryPersistence());
        subscriber = client;
        client.connect().waitForCompletion();
        client.subscribe(MqttTopic.PREFIX + "#", 1, (name, message) -> {
                    MqttTopic topic = MqttTopic.parse(name).orElseThrow();
                    if (MessageDecoder.decode(topic.kind(), message.getPayload(), Instant.now())
                            instanceof MessageDecoder.Accepted accepted) {
                        Optional<Ack> ack =
                                Optional.ofNullable(accepted.message().id()).flatMap(answer);
                        received.add(accepted.message());
                        if (ack.isPresent()) {
                            client.publish(topic.ack().toString(), ack.get().toJson(), 0, false);
                        }
                    }
                })
                .waitForCompletion();
        return this;
    }

    <T> List<T> received(Class<T> kind) {
        return received.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** The seconds that have come with an LAeq. */
    Set<Long> seconds() {
        Set<Long> seconds = new TreeSet<>();
        for (DeviceMessage.LevelsMessage message : received(DeviceMessage.LevelsMessage.class)) {
            Samples samples = message.samples();
            IntStream.range(0, samples.count())
                    .filter(i -> !Float.isNaN(samples.column(Broadband.LAEQ)[i]))
                    .forEach(i -> seconds.add(samples.start() + i));
        }
        return seconds;
    }

    @Override
    public void close() throws MqttException {
        if (process != null) {
            subscriber.disconnectForcibly(1, 1, false);
            subscriber.close(true);
            process.destroyForcibly().onExit().join();
            process = null;
        }
    }
}
