package io.fenceline.edge;

import io.fenceline.acoustics.level.Decibels;
import io.fenceline.acoustics.time.Span;
import io.fenceline.edge.agent.AgentFile;
import io.fenceline.edge.agent.AgentSettings;
import io.fenceline.edge.agent.AgentSettings.Microphone;
import io.fenceline.edge.audio.CalibratorTone;
import io.fenceline.edge.audio.Recording;
import io.fenceline.edge.link.Parcel;
import io.fenceline.edge.reading.ReadOptions;
import io.fenceline.edge.spool.Spool;
import io.fenceline.edge.table.Inputs;
import io.fenceline.schemas.InputException;
import io.fenceline.schemas.mqtt.DeviceMessage;
import io.fenceline.schemas.mqtt.MqttTopic;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fenceline calibrate}. */
@Command(
        name = "calibrate",
        mixinStandardHelpOptions = true,
        description = "Checks a microphone against a sound calibrator, and reports the drift. Stop the agent first.",
        footer = "%nExample: fenceline calibrate agent.yaml --level 114")
public final class CalibrateCommand implements Callable<Integer> {
    /** ASME B133.8, 3-5. */
    private static final double TOLERATED_DRIFT = 1.0;

    private static final int LISTENING_SECONDS = 60;

    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(
            paramLabel = "FILE",
            description = "An agent file, to listen to its microphone; or a WAV recording of the calibrator.")
    private Path file = Path.of("");

    @Option(
            names = "--level",
            paramLabel = "DB",
            description = "What the calibrator gives, usually 94 or 114; 94 by default.")
    private double reference = 94;

    @Option(names = "--monitor", paramLabel = "ID", description = "The microphone, where the agent has several.")
    private @Nullable String monitor;

    @Option(
            names = "--full-scale",
            paramLabel = "DB",
            description = "The full scale in use, for a recording that does not state it.")
    private @Nullable Double fullScale;

    @Option(names = "--channel", paramLabel = "N", description = "The channel of a recording, from 1.")
    private @Nullable Integer channel;

    @Override
    public Integer call() throws IOException {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        if (!(reference >= 70 && reference <= 140)) {
            throw new InputException("--level must be the calibrator's level, such as 94 or 114");
        }
        CalibratorTone tone = new CalibratorTone();
        if (Recording.isRecording(Inputs.head(file, 12))) {
            Recording recording = new Recording(
                    file,
                    file.toString(),
                    new ReadOptions(
                            MqttTopic.Kind.LEVELS,
                            null,
                            null,
                            null,
                            null,
                            null,
                            null,
                            null,
                            Map.of(),
                            fullScale,
                            channel));
            recording.read(tone);
            report(tone, recording.fullScaleUsed(), command.getOut());
            return 0;
        }
        AgentSettings settings = AgentFile.read(file);
        Microphone microphone = microphone(settings);
        // Holding the spool proves that no agent is reporting the calibrator's tone as noise.
        try (Spool spool = new Spool(settings.spool(), settings.limits())) {
            command.getErr()
                    .println("Listening for the calibrator on " + microphone.id() + ", for up to " + LISTENING_SECONDS
                            + " s");
            command.getErr().flush();
            tone.listen(microphone.input(), System.in, LISTENING_SECONDS, Clock.systemUTC());
            double level = report(tone, microphone.input().fullScale(), command.getOut());
            long at = tone.at().getEpochSecond();
            spool.append(Parcel.of(
                    settings.site(),
                    microphone.id(),
                    new Span(at, at),
                    id -> new DeviceMessage.CalibrationMessage(id, tone.at(), level, reference)));
            command.getOut().println("The check is in the spool, and goes to the server when the agent starts.");
            command.getOut().flush();
        }
        return 0;
    }

    private Microphone microphone(AgentSettings settings) {
        List<Microphone> found = settings.sources().stream()
                .filter(source -> source instanceof Microphone
                        && (monitor == null || source.id().equals(monitor)))
                .map(Microphone.class::cast)
                .toList();
        if (found.size() != 1) {
            throw new InputException(file
                    + (found.isEmpty()
                            ? ": it has no microphone" + (monitor == null ? "" : " with the id '" + monitor + "'")
                            : ": it has several microphones; choose one with --monitor"));
        }
        return found.get(0);
    }

    private double report(CalibratorTone tone, double scale, PrintWriter out) {
        double level = tone.level();
        double drift = level - reference;
        if (Math.abs(Math.abs(drift) - 20) < 2) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "the tone reads %.1f dB, 20 dB from --level %.1f; is the calibrator on its other setting? If not, the full scale is %.2f",
                    level,
                    reference,
                    scale - drift));
        }
        out.printf(
                Locale.ROOT,
                "Read %.2f dB at %s Hz from a calibrator of %.2f dB: a drift of %+.2f dB.%n",
                level,
                tone.band().label(),
                reference,
                drift);
        out.println(
                Decibels.exceeds(Math.abs(drift), TOLERATED_DRIFT)
                        ? "That is beyond 1.0 dB, and puts the levels since the last check in doubt."
                        : "That is within 1.0 dB.");
        out.printf(
                Locale.ROOT,
                "The full scale in use is %.2f. To read true, set full-scale: %.2f and check again.%n",
                scale,
                scale - drift);
        out.flush();
        return level;
    }
}
