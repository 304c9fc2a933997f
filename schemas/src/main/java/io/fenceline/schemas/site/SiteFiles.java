package io.fenceline.schemas.site;

import io.fenceline.schemas.InputException;
import io.fenceline.schemas.yaml.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds and reads site files on disk. */
public final class SiteFiles {
    private SiteFiles() {}

    /** A site with the file and the text that it came from. */
    public record Loaded(Path file, String text, Site site) {}

    /** The file itself, or a folder's YAML files by name. Hidden files, such as an editor's, are passed over. */
    public static List<Path> list(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> files = Files.list(path)) {
            return files.filter(file ->
                            file.getFileName().toString().matches("(?i)[^.#~].*\\.ya?ml") && Files.isRegularFile(file))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InputException(path + ": cannot be read: " + e.getMessage(), e);
        }
    }

    public static Loaded read(Path file) {
        String text = TextFiles.read(file);
        return new Loaded(file, text, SiteFile.parse(file.toString(), text));
    }

    /** Every site in a file or a folder. */
    public static List<Loaded> load(Path path) {
        Map<String, Loaded> sites = new LinkedHashMap<>();
        for (Path file : list(path)) {
            Loaded loaded = read(file);
            Loaded earlier = sites.putIfAbsent(loaded.site().id(), loaded);
            if (earlier != null) {
                throw new InputException(
                        file + ": the site id '" + loaded.site().id() + "' is also used by " + earlier.file());
            }
        }
        return List.copyOf(sites.values());
    }
}
