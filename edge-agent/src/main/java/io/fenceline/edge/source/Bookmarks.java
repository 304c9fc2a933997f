package io.fenceline.edge.source;

import io.fenceline.edge.spool.DurableFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * How far one source's files have been read, kept over restarts. A bookmark is moved only after the spool has what
 * lies before it. A lost one costs nothing but sending the same seconds again.
 */
final class Bookmarks {
    private static final String VERSION = "fenceline bookmarks 1";
    private static final int MAX_POSITIONS = 256;

    private final Path positionsFile;
    private final Path finishedFile;
    private final Map<String, Long> positions = new LinkedHashMap<>();
    private final Set<String> finished = new LinkedHashSet<>();
    private boolean finishedChanged;

    Bookmarks(Path folder, String source) throws IOException {
        positionsFile = folder.resolve(source + ".positions");
        finishedFile = folder.resolve(source + ".finished");
        for (String line : read(positionsFile)) {
            if (line.matches("\\S+ \\d{1,18}")) {
                positions.put(
                        line.substring(0, line.indexOf(' ')), Long.parseLong(line.substring(line.indexOf(' ') + 1)));
            }
        }
        finished.addAll(read(finishedFile));
    }

    private static List<String> read(Path file) throws IOException {
        List<String> lines = Files.exists(file)
                ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                        .lines()
                        .toList()
                : List.of();
        return lines.isEmpty() || !lines.get(0).equals(VERSION) ? List.of() : lines.subList(1, lines.size());
    }

    private static void write(Path file, Stream<String> lines) throws IOException {
        DurableFiles.replace(file, Stream.concat(Stream.of(VERSION), lines).toList());
    }

    /** The last line that was spooled from the log with this identity, under whatever name. */
    long position(String identity) {
        return positions.getOrDefault(identity, 0L);
    }

    void advance(String identity, long line) throws IOException {
        if (line > position(identity)) {
            positions.remove(identity);
            positions.put(identity, line);
            if (positions.size() > MAX_POSITIONS) {
                positions.remove(positions.keySet().iterator().next());
            }
            write(positionsFile, positions.entrySet().stream().map(entry -> entry.getKey() + " " + entry.getValue()));
        }
    }

    /** Whether the file with this mark of its name, size and time has been read to its end. */
    boolean isFinished(String mark) {
        return finished.contains(mark);
    }

    void finish(String mark) {
        finishedChanged |= finished.add(mark);
    }

    /** Forgets the files that have gone or changed, and saves the rest. */
    void keepFinished(Set<String> marks) throws IOException {
        if (finished.retainAll(marks) || finishedChanged) {
            write(finishedFile, finished.stream());
            finishedChanged = false;
        }
    }
}
