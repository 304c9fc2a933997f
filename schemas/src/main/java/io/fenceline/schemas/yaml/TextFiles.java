package io.fenceline.schemas.yaml;

import io.fenceline.schemas.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a settings file as editors save it: UTF-8 or UTF-16, with or without a mark, and any line ends. */
public final class TextFiles {
    /** The largest settings file. */
    public static final int MAX_BYTES = 512 * 1024;

    private TextFiles() {}

    public static String read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new InputException(
                        file + ": larger than the " + MAX_BYTES / 1024 + " KiB that a settings file may have");
            }
            return decode(file, bytes)
                    .replace("\ufeff", "")
                    .replace("\r\n", "\n")
                    .replace('\r', '\n');
        } catch (NoSuchFileException e) {
            throw new InputException(file + ": no such file", e);
        } catch (IOException e) {
            throw new InputException(file + ": cannot be read: " + e.getMessage(), e);
        }
    }

    private static String decode(Path file, byte[] bytes) {
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xFF || bytes[1] == 0)) {
            return new String(bytes, StandardCharsets.UTF_16LE);
        }
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xFE || bytes[0] == 0)) {
            return new String(bytes, StandardCharsets.UTF_16BE);
        }
        String text = new String(bytes, StandardCharsets.UTF_8);
        int bad = text.indexOf('\ufffd');
        if (bad >= 0) {
            long line = text.substring(0, bad).chars().filter(c -> c == '\n').count() + 1;
            throw new InputException(
                    file + ":" + line + ": a character here is in an unknown code page; save the file as UTF-8");
        }
        return text;
    }
}
