package io.fenceline.edge.link;

import io.fenceline.schemas.mqtt.Ack;
import io.fenceline.schemas.mqtt.DeviceMessage;
import io.fenceline.schemas.mqtt.MessageEncoder;
import io.fenceline.schemas.mqtt.MqttTopic;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries an outbox's messages to the bridge, and sends each again until the bridge has answered it. */
public final class Link implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Link.class);
    private static final int WINDOW = 32;
    private static final int WINDOW_BYTES = 512 * 1024;

    /** Places beyond the window that only live messages take, so that a backlog never holds them up. */
    private static final int LIVE_PLACES = 16;

    private static final long FIRST_RESEND = TimeUnit.SECONDS.toNanos(8);
    private static final long LONGEST_RESEND = TimeUnit.SECONDS.toNanos(32);
    private static final long STATUS_PERIOD = TimeUnit.MINUTES.toNanos(1);
    private static final long FIRST_RECONNECT_MILLIS = 1000;
    private static final long LONGEST_RECONNECT_MILLIS = 30_000;

    private final String url;
    private final MqttConnectOptions options;
    private final Identity identity;
    private final Outbox outbox;
    private final MeterRegistry metrics;
    private final Map<String, Flight> flights = new LinkedHashMap<>();
    private final Queue<Ack> acks = new ConcurrentLinkedQueue<>();
    private final Semaphore work = new Semaphore(0);
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread thread = new Thread(this::run, "link");
    private long bytesInFlight;
    private volatile State state = new State(false, false, "no answer yet");

    /**
     * Who connects.
     *
     * @param topics those that it publishes on
     * @param status for an agent: its state now, which is published on the first topic's source and retained
     */
    public record Identity(
            String clientId,
            List<MqttTopic> topics,
            @Nullable Supplier<DeviceMessage.StatusMessage> status) {}

    /** Whether the broker is connected, and if not, why; {@code refused} when trying again cannot help. */
    public record State(boolean connected, boolean refused, String fault) {}

    /** A message that has been sent, and not yet answered. Times are from the steady clock. */
    private static final class Flight {
        private final Parcel parcel;
        private @Nullable IMqttToken receipt;
        private long due = System.nanoTime();
        private long patience = FIRST_RESEND;

        Flight(Parcel parcel) {
            this.parcel = parcel;
        }
    }

    public Link(BrokerSettings broker, Identity identity, Outbox outbox, MeterRegistry metrics) {
        this.url = broker.url();
        this.identity = identity;
        this.outbox = outbox;
        this.metrics = metrics;
        options = broker.connectOptions();
        options.setMaxInflight(4 * (WINDOW + LIVE_PLACES));
        if (identity.status() != null) {
            options.setWill(statusTopic().toString(), offline(), 1, true);
        }
    }

    public void start() {
        Gauge.builder("fenceline.agent.connected", () -> state.connected() ? 1 : 0)
                .register(metrics);
        thread.setDaemon(true);
        thread.start();
    }

    /** Says that the outbox has something new. */
    public void wake() {
        work.release();
    }

    public State state() {
        return state;
    }

    private void run() {
        long pause = FIRST_RECONNECT_MILLIS;
        List<MqttTopic> ackTopics =
                identity.topics().stream().map(MqttTopic::ack).distinct().toList();
        try {
            do {
                long began = System.nanoTime();
                try (Connection connection =
                        new Connection(url, identity.clientId(), options, ackTopics, this::receive, this::wake)) {
                    change(new State(true, false, ""));
                    carry(connection);
                } catch (MqttException e) {
                    change(new State(false, Connection.isRefusal(e), Connection.describe(e)));
                } catch (RuntimeException e) {
                    LOG.error("Sending failed", e);
                    change(new State(false, false, String.valueOf(e.getMessage())));
                }
                pause = System.nanoTime() - began > STATUS_PERIOD
                        ? FIRST_RECONNECT_MILLIS
                        : Math.min(2 * pause, LONGEST_RECONNECT_MILLIS);
                // The jitter keeps a fleet from coming back all at once.
            } while (!closing.await(ThreadLocalRandom.current().nextLong(pause / 4, pause), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void change(State next) {
        if (next.connected() && identity.status() != null) {
            LOG.info("Connected to {}", url);
        } else if (!next.connected() && !next.equals(state)) {
            LOG.warn("No connection to {}: {}", url, next.fault());
        }
        state = next;
    }

    private void receive(Ack ack) {
        acks.add(ack);
        wake();
    }

    private void carry(Connection connection) throws MqttException, InterruptedException {
        long statusDue = System.nanoTime();
        for (Flight flight : flights.values()) {
            flight.receipt = null;
            flight.due = statusDue;
            flight.patience = FIRST_RESEND;
        }
        Supplier<DeviceMessage.StatusMessage> status = identity.status();
        while (closing.getCount() > 0) {
            if (!connection.isOpen()) {
                throw new MqttException(MqttException.REASON_CODE_CONNECTION_LOST);
            }
            for (Ack ack = acks.poll(); ack != null; ack = acks.poll()) {
                settle(ack);
            }
            if (status != null && System.nanoTime() - statusDue >= 0) {
                connection.publish(statusTopic(), MessageEncoder.json(status.get()), true);
                statusDue = System.nanoTime() + STATUS_PERIOD;
            }
            launch(connection, outbox::nextLive, () -> flights.size() < WINDOW + LIVE_PLACES);
            for (Flight flight : flights.values()) {
                sendIfDue(connection, flight);
            }
            launch(connection, outbox::nextBacklog, () -> flights.size() < WINDOW && bytesInFlight < WINDOW_BYTES);
            if (work.tryAcquire(250, TimeUnit.MILLISECONDS)) {
                work.drainPermits();
            }
        }
        if (status != null) {
            connection.publish(statusTopic(), offline(), true).waitForCompletion(2000);
        }
    }

    private void launch(Connection connection, Supplier<Optional<Parcel>> source, BooleanSupplier room)
            throws MqttException {
        while (room.getAsBoolean()) {
            Parcel parcel = source.get().orElse(null);
            if (parcel == null) {
                return;
            }
            Flight flight = new Flight(parcel);
            if (flights.putIfAbsent(parcel.id(), flight) == null) {
                bytesInFlight += parcel.payload().length;
                sendIfDue(connection, flight);
            }
        }
    }

    private void sendIfDue(Connection connection, Flight flight) throws MqttException {
        long now = System.nanoTime();
        if (now - flight.due < 0) {
            return;
        }
        flight.due = now + flight.patience;
        // On a slow link the first copy may still be on its way, and a second would only slow it more.
        if (flight.receipt == null || flight.receipt.isComplete()) {
            flight.receipt = connection.publish(flight.parcel.topic(), flight.parcel.payload(), false);
            flight.patience = Math.min(2 * flight.patience, LONGEST_RESEND);
            metrics.counter("fenceline.agent.sent.bytes").increment(flight.parcel.payload().length);
        }
    }

    private void settle(Ack ack) {
        Flight flight = flights.get(ack.id());
        if (flight == null) {
            return;
        }
        if (ack instanceof Ack.Retry retry) {
            flight.due = System.nanoTime() + TimeUnit.SECONDS.toNanos(Math.max(1, Math.min(retry.after(), 3600)));
            metrics.counter("fenceline.agent.acks", "status", "retry").increment();
            return;
        }
        if (ack instanceof Ack.Rejected rejected) {
            outbox.rejected(flight.parcel, rejected.reason());
        } else {
            outbox.stored(flight.parcel);
        }
        metrics.counter("fenceline.agent.acks", "status", ack instanceof Ack.Stored ? "stored" : "rejected")
                .increment();
        flights.remove(ack.id());
        bytesInFlight -= flight.parcel.payload().length;
    }

    private MqttTopic statusTopic() {
        MqttTopic first = identity.topics().get(0);
        return new MqttTopic(first.site(), first.source(), MqttTopic.Kind.STATUS);
    }

    private static byte[] offline() {
        return MessageEncoder.json(new DeviceMessage.StatusMessage(null, false, null, null, null));
    }

    @Override
    public void close() {
        closing.countDown();
        wake();
        try {
            thread.join(4000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
