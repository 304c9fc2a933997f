package io.fenceline.edge.log;

import io.fenceline.edge.reading.ReadOptions.DateOrder;
import io.fenceline.schemas.InputException;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Settles day and month from a whole file: by a number over 12, or by the step across midnight. */
final class DateOrderFinder {
    /** Two rows this close together are neighbours; under the wrong order they would be a month apart. */
    private static final long NEIGHBOURS = 6 * 3_600_000L;

    private static final Pattern SPELLED =
            Pattern.compile("(dd?[./-]mm?[./-]yy)|(mm?[./-]dd?[./-]yy)|yy[./-]mm[./-]dd");

    private final String file;
    private final Set<DateOrder> possible = EnumSet.allOf(DateOrder.class);
    private final Set<DateOrder> continuous = EnumSet.noneOf(DateOrder.class);
    private @Nullable WrittenDate last;
    private long lastMillis;
    private boolean yearMayLead;
    private boolean matters;
    private String example = "";

    DateOrderFinder(String file) {
        this.file = file;
    }

    void add(Stamp stamp, Supplier<String> place) {
        WrittenDate date = stamp.date();
        if (date == null || date.order() != null) {
            return;
        }
        if (!date.equals(last)) {
            if (Collections.disjoint(possible, date.possibleOrders())) {
                throw new InputException(file + ", " + place.get()
                        + ": this date has day and month the other way round from those above");
            }
            possible.retainAll(date.possibleOrders());
            yearMayLead |= date.yearMayLead();
            if (!matters && (date.first() != date.second() || date.yearMayLead())) {
                matters = true;
                example = place.get();
            }
            for (DateOrder order : possible) {
                LocalDate before = last == null ? null : last.in(order);
                LocalDate after = date.in(order);
                if (before != null
                        && after != null
                        && Math.abs(ChronoUnit.DAYS.between(before, after) * Stamp.DAY + stamp.millis() - lastMillis)
                                <= NEIGHBOURS) {
                    continuous.add(order);
                }
            }
            last = date;
        }
        lastMillis = stamp.millis();
    }

    private Set<DateOrder> remaining() {
        Set<DateOrder> orders = EnumSet.copyOf(possible);
        if (!Collections.disjoint(orders, continuous)) {
            orders.retainAll(continuous);
        }
        if (!yearMayLead && orders.size() > 1) {
            orders.remove(DateOrder.YMD);
        }
        return orders;
    }

    /** Whether the rest of the file has nothing to add. */
    boolean isSettled() {
        return last == null || remaining().size() == 1;
    }

    /** Where the dates leave it open, a heading such as "Date (DD/MM/YYYY)" decides. */
    DateOrder order(String heading) {
        Set<DateOrder> orders = remaining();
        Matcher spelled = SPELLED.matcher(heading);
        if (orders.size() > 1 && spelled.find()) {
            DateOrder stated =
                    spelled.group(1) != null ? DateOrder.DMY : spelled.group(2) != null ? DateOrder.MDY : DateOrder.YMD;
            orders.removeIf(order -> order != stated && remaining().contains(stated));
        }
        if (orders.size() > 1 && matters) {
            throw new InputException(file + ", " + example
                    + ": the date is ambiguous, and nothing in the file settles which is the day"
                    + " and which the month; give "
                    + orders.stream()
                            .map(order -> "--date-order " + order.name().toLowerCase(Locale.ROOT))
                            .collect(Collectors.joining(" or ")));
        }
        return orders.iterator().next();
    }
}
