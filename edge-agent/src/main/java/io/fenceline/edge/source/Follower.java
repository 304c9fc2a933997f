package io.fenceline.edge.source;

import io.fenceline.edge.audio.Recording;
import io.fenceline.edge.reading.Batch;
import io.fenceline.edge.reading.Batcher;
import io.fenceline.edge.reading.ReadOptions;
import io.fenceline.edge.table.Inputs;
import io.fenceline.edge.table.Sheet;
import io.fenceline.schemas.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows a growing file or a folder of files, through rotation and restarts. One thread calls {@link #poll}. */
public final class Follower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);

    /** A file that has not changed for this long has no row on its way. */
    private static final Duration PAUSE = Duration.ofSeconds(2);

    /** After this long a file is taken as complete. It is opened again if it grows after all. */
    private static final Duration IDLE = Duration.ofMinutes(2);

    private static final Duration RETRY = Duration.ofSeconds(30);
    private static final Pattern NEVER = Pattern.compile("(?i)[.~].*|.*(\\.(gz|bz2|xz|zst|zip|tmp|part|swp|lock)|~)");

    private final Settings settings;
    private final Bookmarks bookmarks;
    private final Consumer<Batch> sink;
    private final Clock clock;
    private final Map<Path, Watch> watches = new HashMap<>();
    private Instant lastFlush;
    private boolean missing;

    /**
     * What to follow.
     *
     * @param pattern a glob for the names in a folder
     * @param interval how often new rows are sent
     */
    public record Settings(String source, Path path, String pattern, ReadOptions options, Duration interval) {}

    /** A file as it is now; the key is the system's, and outlasts a change of name. */
    private record Sighting(Path path, String key, String mark, Instant modified) {}

    /** A file that is being read, or has failed. */
    private static final class Watch {
        private Sighting last;
        private Instant changed;
        private @Nullable FollowedLog log;
        private String fault = "";
        private Instant failed = Instant.MIN;
        private boolean unread = true;

        Watch(Sighting first, Instant now) {
            last = first;
            changed = first.modified().isBefore(now) ? first.modified() : now;
        }
    }

    public Follower(Settings settings, Path stateFolder, Consumer<Batch> sink, Clock clock) throws IOException {
        this.settings = settings;
        this.sink = sink;
        this.clock = clock;
        bookmarks = new Bookmarks(
                stateFolder, settings.source() + "." + settings.options().kind().label());
        lastFlush = clock.instant();
    }

    /** Reads whatever is new. */
    public void poll() throws IOException {
        Instant now = clock.instant();
        List<Sighting> files = list();
        Map<Path, String> keys = files.stream().collect(Collectors.toMap(Sighting::path, Sighting::key));
        for (Watch watch : List.copyOf(watches.values())) {
            if (!watch.last.key().equals(keys.get(watch.last.path()))) {
                watches.remove(watch.last.path());
                attempt(watch, now, () -> finishLog(watch));
            } else {
                attempt(watch, now, () -> letGoIfStale(watch));
            }
        }
        boolean flush = since(lastFlush, now, settings.interval());
        lastFlush = flush ? now : lastFlush;
        for (Sighting file : files) {
            if (!bookmarks.isFinished(file.mark())) {
                Watch watch = watches.computeIfAbsent(file.path(), path -> new Watch(file, now));
                if (!watch.last.mark().equals(file.mark())) {
                    watch.last = file;
                    watch.changed = now;
                    watch.unread = true;
                }
                if (watch.fault.isEmpty() || (watch.unread && since(watch.failed, now, RETRY))) {
                    attempt(watch, now, () -> visit(watch, now, flush));
                }
            }
        }
        bookmarks.keepFinished(files.stream().map(Sighting::mark).collect(Collectors.toSet()));
    }

    /** A clock that was put back counts as time gone by, so that nothing waits for it to catch up. */
    private static boolean since(Instant then, Instant now, Duration length) {
        return now.isBefore(then) || !now.minus(length).isBefore(then);
    }

    /** Comes before any reading, so that a rotated copy finds the bookmark of the file that it was. */
    private static void letGoIfStale(Watch watch) throws IOException {
        if (watch.log != null && watch.log.isStale()) {
            watch.log.drain();
            watch.log.flush();
            discard(watch);
        }
    }

    private void visit(Watch watch, Instant now, boolean flush) throws IOException {
        Path path = watch.last.path();
        if (watch.log == null && Files.size(path) == 0) {
            return;
        }
        if (watch.log == null && isWholeFile(path)) {
            if (since(watch.changed, now, RETRY)) {
                watch.unread = false;
                Batcher batcher = new Batcher(sink);
                LOG.info(
                        "Read {}",
                        new MeterFile(path, path.toString(), settings.options())
                                .read(batcher)
                                .describe()
                                .strip());
                batcher.flush();
                done(watch);
            }
            return;
        }
        boolean unread = watch.unread || watch.log == null;
        watch.unread = false;
        FollowedLog log = watch.log == null ? new FollowedLog(path, settings.options(), bookmarks, sink) : watch.log;
        watch.log = log;
        if (unread) {
            log.readOn();
        }
        if (since(watch.changed, now, IDLE)) {
            finishLog(watch);
            done(watch);
        } else if (flush) {
            if (since(watch.changed, now, PAUSE)) {
                log.drain();
            }
            log.flush();
        }
        watch.fault = "";
    }

    private static boolean isWholeFile(Path path) {
        byte[] head = Inputs.head(path, 12);
        return Recording.isRecording(head) || Sheet.isWorkbook(head);
    }

    private void done(Watch watch) {
        bookmarks.finish(watch.last.mark());
        watches.remove(watch.last.path());
    }

    private static void finishLog(Watch watch) throws IOException {
        if (watch.log != null) {
            watch.log.finish();
            discard(watch);
        }
    }

    private static void discard(Watch watch) throws IOException {
        FollowedLog log = watch.log;
        watch.log = null;
        if (log != null) {
            log.close();
        }
    }

    private interface Step {
        void run() throws IOException;
    }

    /** One bad file holds up no other. It is tried again when it changes, from its bookmark. */
    private static void attempt(Watch watch, Instant now, Step step) throws IOException {
        try {
            step.run();
        } catch (CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            String fault = e instanceof InputException ? String.valueOf(e.getMessage()) : watch.last.path() + ": " + e;
            if (!fault.equals(watch.fault)) {
                LOG.error("Not read: {}", fault);
            }
            watch.fault = fault;
            watch.failed = now;
            watch.unread = !(e instanceof InputException) || e.getCause() instanceof IOException;
            discard(watch);
        }
    }

    /** The files that cannot be read now. */
    public long faults() {
        return watches.values().stream().filter(watch -> !watch.fault.isEmpty()).count();
    }

    /** Oldest first. A single file brings along its rotated copies, such as log.csv.1 and log.csv-20260514. */
    private List<Sighting> list() throws IOException {
        Path path = settings.path().toAbsolutePath();
        boolean whole = Files.isDirectory(path);
        Path folder = whole ? path : Objects.requireNonNullElse(path.getParent(), path);
        Pattern rotated =
                Pattern.compile(Pattern.quote(String.valueOf(path.getFileName())) + "([._-][\\d_.T-]+|\\.old)?");
        Predicate<Path> wanted = whole
                ? path.getFileSystem().getPathMatcher("glob:" + settings.pattern())::matches
                : name -> rotated.matcher(name.toString()).matches();
        List<Sighting> files = new ArrayList<>();
        try (Stream<Path> entries = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            for (Path file : entries.toList()) {
                if (wanted.test(file.getFileName())
                        && !NEVER.matcher(String.valueOf(file.getFileName())).matches()) {
                    sight(file).ifPresent(files::add);
                }
            }
        }
        if (!missing && !Files.exists(path)) {
            LOG.warn("{} does not exist; waiting for it", path);
        }
        missing = !Files.exists(path);
        files.sort(Comparator.comparing(Sighting::modified).thenComparing(Sighting::path));
        return files;
    }

    private static Optional<Sighting> sight(Path file) throws IOException {
        try {
            BasicFileAttributes seen = Files.readAttributes(file, BasicFileAttributes.class);
            Instant modified = seen.lastModifiedTime().toInstant();
            String mark = seen.size() + " " + modified + " "
                    + String.valueOf(file.getFileName()).replaceAll("\\p{Cc}", "?");
            return Optional.of(new Sighting(file, String.valueOf(seen.fileKey()), mark, modified))
                    .filter(any -> seen.isRegularFile());
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    /** Lets go of the files. What was not yet spooled is read again by the next run. */
    @Override
    public void close() throws IOException {
        for (Watch watch : watches.values()) {
            discard(watch);
        }
    }
}
