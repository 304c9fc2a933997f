package io.fenceline.edge.source;

import io.fenceline.edge.log.LogDecoder;
import io.fenceline.edge.log.LogPlan;
import io.fenceline.edge.log.LogSurvey;
import io.fenceline.edge.log.NoLog;
import io.fenceline.edge.reading.Batch;
import io.fenceline.edge.reading.Batcher;
import io.fenceline.edge.reading.ReadOptions;
import io.fenceline.edge.reading.Understanding;
import io.fenceline.edge.table.Inputs;
import io.fenceline.edge.table.TextFormat;
import io.fenceline.schemas.mqtt.MqttTopic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One log that is being written. To resume, it decodes the file from its start and passes over the lines that are
 * bookmarked, so that clock changes and repeats come out as if it had never stopped.
 */
final class FollowedLog implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FollowedLog.class);

    /** Until a log has this many rows, its step and its columns are worked out again as it grows. */
    private static final int SETTLED_ROWS = 50;

    private static final int ROWS_FOR_A_STEP = 3;

    private final Path path;
    private final ReadOptions options;
    private final Bookmarks bookmarks;
    private final Batcher batcher;
    private final Set<String> told = new HashSet<>();
    private final GrowingText text;
    private Understanding report;
    private @Nullable LogPlan plan;
    private @Nullable LogDecoder decoder;
    private long position;

    FollowedLog(Path path, ReadOptions options, Bookmarks bookmarks, Consumer<Batch> sink) throws IOException {
        this.path = path;
        this.options = options;
        this.bookmarks = bookmarks;
        batcher = new Batcher(sink);
        report = new Understanding(path.toString());
        text = new GrowingText(path, format(path));
    }

    private static TextFormat format(Path path) {
        return TextFormat.detect(path.toString(), Inputs.head(path, TextFormat.SAMPLE_BYTES));
    }

    /** Whether this no longer stands for the file, because it was written anew or its first lines misled. */
    boolean isStale() throws IOException {
        return text.wasRewritten()
                || (!isSettled()
                        && Files.exists(path)
                        && Files.size(path) > 0
                        && !format(path).equals(text.format()));
    }

    private boolean isSettled() {
        return plan != null && plan.rows() >= SETTLED_ROWS;
    }

    /** Reads the lines that have been completed. */
    void readOn() throws IOException {
        try {
            read(text.endOfLines(), false);
        } catch (NoLog e) {
            LOG.debug("Not a log yet: {}", e.getMessage());
        }
    }

    private void read(long end, boolean last) throws IOException {
        if (!isSettled()) {
            LogPlan fresh = LogSurvey.plan(path.toString(), text.upTo(end), options);
            if (fresh.rows() < ROWS_FOR_A_STEP
                    && !last
                    && options.step() == null
                    && options.kind() != MqttTopic.Kind.PLANT) {
                return;
            }
            position = Math.max(position, bookmarks.position(fresh.identity()));
            long resumeAfter = position;
            plan = fresh;
            report = new Understanding(path.toString());
            decoder = new LogDecoder(fresh, options, report, reading -> {
                if (reading.position() > resumeAfter) {
                    batcher.accept(reading);
                    position = Math.max(position, reading.position());
                }
            });
            text.rewind();
        }
        text.readOn(end, Objects.requireNonNull(decoder)::accept);
    }

    /** Hands on the last rows too, which are held back while more may follow at once. */
    void drain() {
        if (decoder != null) {
            decoder.drain();
        }
    }

    /** Spools what has gathered, and then moves the bookmark. */
    void flush() throws IOException {
        batcher.flush();
        if (plan != null) {
            bookmarks.advance(plan.identity(), position);
            report.compareWithBandsOf(report);
            if (told.add("")) {
                LOG.info("Following {}", report.describe().strip());
                report.warnings().forEach(this::isNews);
            }
            report.warnings().stream()
                    .filter(warning -> isNews(warning))
                    .forEach(warning -> LOG.warn("{}: {}", path, warning));
        }
    }

    /** A warning is the same one, whatever its figures have come to. */
    private boolean isNews(String warning) {
        return told.add(warning.replaceAll("[\\d.]+", ""));
    }

    /** Reads the rest of a file that has stopped growing. */
    void finish() throws IOException {
        if (text.wasRewritten()) {
            drain();
        } else {
            long end = text.endOfLines();
            boolean whole = end == text.size() || text.restLooksWhole(end);
            if (!whole) {
                LOG.warn("{}: its last line is incomplete, and is left out", path);
            }
            read(whole ? text.size() : end, true);
            Objects.requireNonNull(decoder).finish();
        }
        flush();
        if (!report.skipped().isEmpty()) {
            LOG.info("{}: skipped {}", path, String.join("; ", report.skipped()));
        }
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
