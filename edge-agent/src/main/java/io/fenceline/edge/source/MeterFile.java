package io.fenceline.edge.source;

import io.fenceline.edge.audio.Recording;
import io.fenceline.edge.log.LogFile;
import io.fenceline.edge.reading.ReadOptions;
import io.fenceline.edge.reading.Reading;
import io.fenceline.edge.reading.Understanding;
import io.fenceline.edge.table.Inputs;
import io.fenceline.edge.table.Sheet;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;

/** A log or a recording, told apart by its content. Making one checks its start; reading it streams the rest. */
public final class MeterFile {
    private final Function<Consumer<Reading>, Understanding> reader;
    private final OptionalLong seconds;

    public MeterFile(Path file, String name, ReadOptions options) {
        if (Recording.isRecording(Inputs.head(file, 12))) {
            Recording recording = new Recording(file, name, options);
            reader = recording::read;
            seconds = OptionalLong.of(recording.seconds());
        } else {
            reader = new LogFile(name, Sheet.of(file), options)::read;
            seconds = OptionalLong.empty();
        }
    }

    /** The length of a recording. That of a log is known only once it has been read. */
    public OptionalLong seconds() {
        return seconds;
    }

    public Understanding read(Consumer<Reading> sink) {
        return reader.apply(sink);
    }
}
