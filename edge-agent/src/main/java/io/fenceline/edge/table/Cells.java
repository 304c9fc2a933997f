package io.fenceline.edge.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What a cell's text means. */
public final class Cells {
    private static final int EXACT_DIGITS = 15;
    private static final int QUOTED = 40;
    private static final double[] POWERS = IntStream.rangeClosed(0, EXACT_DIGITS)
            .mapToDouble(n -> Math.pow(10, n))
            .toArray();
    private static final Pattern NUMBER = Pattern.compile(
            "'?([+-]?(?:\\d{1,30}\\.?\\d{0,30}|\\.\\d{1,30})(?:e[+-]?\\d{1,2})?) ?(?:db ?\\(?[acz]?\\)?)?");
    private static final Pattern NO_VALUE =
            Pattern.compile("[-–—_.,*?/ ]*|nan|n[/.]?a\\.?|null|none|nil|[+-]?(inf|infinity|∞)|#n/a|no data");
    private static final Pattern MARKS = Pattern.compile("\\p{M}");
    private static final Set<String> YES = Set.of("yes", "y", "true", "on", "x", "ja", "oui", "si", "wahr", "vrai");
    private static final Set<String> NO = Set.of("no", "n", "false", "off", "nein", "nee", "non", "falsch", "faux");

    private Cells() {}

    /** The number in a cell, or NaN. A comma is a decimal mark, and "dB" may follow. */
    public static double number(String cell) {
        long digits = 0;
        int count = 0;
        int decimals = -1;
        boolean negative = cell.startsWith("-");
        for (int i = negative ? 1 : 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9' && count < EXACT_DIGITS) {
                digits = digits * 10 + (c - '0');
                count++;
                decimals += decimals >= 0 ? 1 : 0;
            } else if ((c == '.' || c == ',') && decimals < 0) {
                decimals = 0;
            } else {
                return unusualNumber(cell);
            }
        }
        return count == 0 ? Double.NaN : (negative ? -digits : digits) / POWERS[Math.max(0, decimals)];
    }

    private static double unusualNumber(String cell) {
        Matcher number = NUMBER.matcher(fold(cell).replace(',', '.').replace('−', '-'));
        return number.matches() ? Double.parseDouble(number.group(1)) : Double.NaN;
    }

    /** Whether a cell is empty, or holds one of the usual marks for "no value". */
    public static boolean isNoValue(String cell) {
        return cell.isEmpty() || NO_VALUE.matcher(fold(cell)).matches();
    }

    /** Yes or no, in words or as a number. */
    public static Optional<Boolean> truth(String cell) {
        double number = number(cell);
        if (!Double.isNaN(number)) {
            return Optional.of(number != 0);
        }
        String word = fold(cell);
        return YES.contains(word) || NO.contains(word) ? Optional.of(YES.contains(word)) : Optional.empty();
    }

    /** Lower case, with plain letters and digits in place of accented and full-width ones. */
    public static String fold(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > '~') {
                return MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                        .replaceAll("")
                        .toLowerCase(Locale.ROOT);
            }
        }
        return text.toLowerCase(Locale.ROOT);
    }

    /** A cell as it may stand in a message: quoted, short, and with nothing that a terminal would act on. */
    public static String quote(String cell) {
        String cut = cell.length() > QUOTED ? cell.substring(0, QUOTED) + "..." : cell;
        return "'" + cut.replaceAll("\\p{Cc}", " ") + "'";
    }
}
