package io.fenceline.edge.log;

import io.fenceline.edge.reading.ReadOptions.DateOrder;
import io.fenceline.edge.table.Cells;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date as it was written: three numbers, and their order where the spelling tells it.
 *
 * @param yearMayLead for a date such as 26-05-14, which could start with its year
 */
record WrittenDate(
        int first, int second, int third, @Nullable DateOrder order, boolean yearMayLead) {
    private static final Pattern TOKEN = Pattern.compile("\\d{1,9}|[a-z]+");
    private static final Pattern ALLOWED = Pattern.compile("[a-z\\d ,./_\\-年月日]*");
    private static final Pattern FILLER =
            Pattern.compile("t|at|de|of|st|nd|rd|th|(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?");
    private static final int CENTURY_PIVOT = 70;

    static WrittenDate of(LocalDate date) {
        return new WrittenDate(date.getYear(), date.getMonthValue(), date.getDayOfMonth(), DateOrder.YMD, false);
    }

    /** Reads a date in lower case. */
    static @Nullable WrittenDate parse(String text) {
        if (!ALLOWED.matcher(text).matches()) {
            return null;
        }
        List<String> numbers = new ArrayList<>();
        List<String> words = new ArrayList<>();
        Matcher token = TOKEN.matcher(text);
        while (token.find()) {
            if (Character.isDigit(token.group().charAt(0))) {
                numbers.add(token.group());
            } else if (!FILLER.matcher(token.group()).matches()) {
                words.add(token.group());
            }
        }
        int[] n = numbers.stream().mapToInt(Integer::parseInt).toArray();
        WrittenDate date = null;
        if (words.size() == 1 && n.length == 2) {
            int month = MonthNames.number(words.get(0));
            date = new WrittenDate(
                    n[0], month, n[1], numbers.get(0).length() == 4 ? DateOrder.YMD : DateOrder.DMY, false);
        } else if (words.isEmpty() && n.length == 1 && numbers.get(0).length() == 8) {
            date = new WrittenDate(n[0] / 10_000, n[0] / 100 % 100, n[0] % 100, DateOrder.YMD, false);
        } else if (words.isEmpty() && n.length == 3 && numbers.get(0).length() == 4) {
            date = new WrittenDate(n[0], n[1], n[2], DateOrder.YMD, false);
        } else if (words.isEmpty() && n.length == 3 && numbers.get(2).length() % 2 == 0) {
            date = new WrittenDate(n[0], n[1], n[2], null, numbers.get(2).length() == 2 && text.contains("-"));
        }
        return date == null || date.possibleOrders().isEmpty() ? null : date;
    }

    Set<DateOrder> possibleOrders() {
        Set<DateOrder> orders = EnumSet.allOf(DateOrder.class);
        orders.removeIf(candidate -> (order != null && candidate != order) || in(candidate) == null);
        return orders;
    }

    /** The date in its own order, or else in this one; null if there is no such day. */
    @Nullable
    LocalDate in(DateOrder assumed) {
        return switch (order == null ? assumed : order) {
            case DMY -> date(third, second, first);
            case MDY -> date(third, first, second);
            case YMD -> date(first, second, third);
        };
    }

    private static @Nullable LocalDate date(int year, int month, int day) {
        int full = year >= 100 ? year : year + (year < CENTURY_PIVOT ? 2000 : 1900);
        return full >= 1899
                        && full < 2200
                        && month >= 1
                        && month <= 12
                        && YearMonth.of(full, month).isValidDay(day)
                ? LocalDate.of(full, month, day)
                : null;
    }

    /** Month names in the languages that meter programs are sold in. */
    private static final class MonthNames {
        private static final Map<String, Integer> NAMES = new HashMap<>(Map.of("mrz", 3, "mrt", 3));

        static {
            for (String language : List.of("en", "de", "fr", "es", "it", "nl", "pt", "sv", "da", "id")) {
                for (Month month : Month.values()) {
                    String name = Cells.fold(month.getDisplayName(TextStyle.FULL, Locale.forLanguageTag(language)));
                    for (int length = 3; length <= name.length(); length++) {
                        NAMES.merge(
                                name.substring(0, length),
                                month.getValue(),
                                (one, other) -> one.equals(other) ? one : 0);
                    }
                }
            }
        }

        static int number(String word) {
            return NAMES.getOrDefault(word, 0);
        }
    }
}
