package io.fenceline.edge.audio;

import io.fenceline.edge.reading.ReadOptions;
import io.fenceline.edge.reading.Reading;
import io.fenceline.edge.reading.Understanding;
import io.fenceline.edge.table.Cells;
import io.fenceline.edge.table.Inputs;
import io.fenceline.schemas.InputException;
import io.fenceline.schemas.mqtt.MqttTopic;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A WAV file, measured second by second. */
public final class Recording {
    private static final Pattern STATED_FULL_SCALE =
            Pattern.compile("(?i)0 ?dBFS ?= ?(\\d{2,3}(?:[.,]\\d+)?) ?dB|FS(\\d{2,3}(?:[.,]\\d+)?)dB");
    private static final Pattern STATED_ZONE =
            Pattern.compile("(?i)time ?zone:? ?(?:UTC|GMT)([+-](?:0\\d|1[0-4]):[0-5]\\d)");

    private final Path file;
    private final ReadOptions options;
    private final Understanding report;
    private final WavHeader header;
    private final int channel;
    private final long seconds;
    private final double fullScale;
    private final long start;

    /** Reads what the file says of itself, and checks that it can be measured. */
    public Recording(Path file, String name, ReadOptions options) {
        this.file = file;
        this.options = options;
        report = new Understanding(name);
        long bytes;
        try (BufferedInputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            header = new WavHeader(name, in);
            header.readTrailer();
            bytes = Math.min(header.dataBytes(), Files.size(file));
            channel = Objects.requireNonNullElse(options.channel(), 1);
            PcmFormat format = header.format();
            SampleStream.check(name, format, channel);
            report.state(
                    "format", "WAV, " + format + (format.channels() > 1 ? "; channel " + channel + " is read" : ""));
            seconds = bytes / format.frameBytes() / format.rate();
            fullScale = fullScale();
            start = start(Files.getLastModifiedTime(file)
                    .toInstant()
                    .minusMillis(bytes / format.frameBytes() * 1000 / format.rate()));
        } catch (IOException e) {
            throw Inputs.unreadable(name, e);
        }
        if (options.kind() != MqttTopic.Kind.LEVELS || seconds == 0) {
            throw new InputException(name
                    + (seconds == 0 ? ": the recording is shorter than a second" : ": a recording holds levels only"));
        }
    }

    public static boolean isRecording(byte[] head) {
        return WavHeader.isWav(head);
    }

    public long seconds() {
        return seconds;
    }

    public double fullScaleUsed() {
        return fullScale;
    }

    private double fullScale() {
        Matcher found = STATED_FULL_SCALE.matcher(header.description() + " " + file.getFileName());
        Double stated = found.find()
                ? Double.valueOf(Cells.number(Objects.requireNonNullElse(found.group(1), found.group(2))))
                : null;
        Double given = options.fullScale();
        Double used = given != null ? given : stated;
        if (used == null) {
            throw new InputException(
                    report.file() + ": the file does not say how loud full scale is; give --full-scale,"
                            + " the peak level in dB of a full-scale sample");
        }
        if (stated != null && Math.abs(used - stated) > 0.05) {
            report.warn("the file states a full scale of " + stated + " dB, but " + used + " dB was given and is used");
        }
        report.state(
                "scale", "full scale is " + used + " dB peak, " + (given != null ? "as given" : "as the file states"));
        return used;
    }

    private long start(Instant byFileTime) {
        Matcher stated = STATED_ZONE.matcher(header.description());
        ZoneId given = options.zone();
        ZoneId zone = given != null ? given : stated.find() ? ZoneId.of(stated.group(1)) : null;
        if (zone != null) {
            report.zone(zone, given != null ? "as given" : "as the file states");
        }
        Optional<ZonedDateTime> told = options.startIn(Objects.requireNonNullElse(zone, ZoneId.systemDefault()));
        if (told.isPresent()) {
            report.zone(told.get().getZone(), "from --start");
            report.state("start", "as given");
            return told.get().toEpochSecond();
        }
        Optional<LocalDateTime> stamped = header.start();
        if (stamped.isPresent()) {
            ZonedDateTime own = stamped.get().atZone(zone != null ? zone : report.assumeZone());
            if (given != null && stated.find() && !own.getOffset().equals(ZoneOffset.of(stated.group(1)))) {
                report.warn(
                        "the file states the zone " + stated.group(1) + ", but " + given + " was given and is used");
            }
            report.state("start", "by the recording's own stamp");
            return own.toEpochSecond();
        }
        report.zone(ZoneId.systemDefault(), "this computer's");
        report.warn(
                "the recording has no stamp, and is taken to end when the file was last written; --start gives its start");
        return byFileTime.plusMillis(500).getEpochSecond();
    }

    /** Measures each whole second. */
    public Understanding read(Consumer<Reading> sink) {
        try (BufferedInputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
            SampleStream sound =
                    new SampleStream(report.file(), in, new WavHeader(report.file(), in).format(), channel, fullScale);
            long second = 0;
            for (; second < seconds && sound.measureSecond(); second++) {
                long position = second;
                sound.endInterval(2)
                        .ifPresentOrElse(
                                values -> sink.accept(report.count(
                                        new Reading(start + position, 1, sound.shape(), values, position + 1))),
                                () -> report.skip(
                                        "a second that is damaged, or outside 5 to 160 dB",
                                        () -> "after " + position + " s"));
            }
            if (header.dataBytes() != WavHeader.OPEN_ENDED
                    && second < header.dataBytes() / header.format().frameBytes() / sound.rate()) {
                report.warn("the file is cut short: it ends after " + second + " s");
            }
        } catch (IOException e) {
            throw Inputs.unreadable(report.file(), e);
        }
        return report.requireReadings();
    }
}
