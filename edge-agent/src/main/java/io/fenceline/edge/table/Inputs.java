package io.fenceline.edge.table;

import io.fenceline.schemas.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Opens users' files, and says in plain words why one cannot be read. */
public final class Inputs {
    private Inputs() {}

    /** The first bytes of a file that is not empty. */
    public static byte[] head(Path file, int most) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + ": this is a folder; name the files in it");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] head = in.readNBytes(most);
            if (head.length == 0) {
                throw new InputException(file + ": the file is empty");
            }
            return head;
        } catch (IOException e) {
            throw unreadable(file.toString(), e);
        }
    }

    public static InputException unreadable(String file, IOException cause) {
        String why = cause instanceof NoSuchFileException
                ? "no such file"
                : cause instanceof AccessDeniedException
                        ? "no permission to read it"
                        : "cannot be read: " + cause.getMessage();
        return new InputException(file + ": " + why, cause);
    }
}
