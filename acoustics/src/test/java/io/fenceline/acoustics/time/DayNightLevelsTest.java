package io.fenceline.acoustics.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DayNightLevelsTest {
    private static final ZoneId CHICAGO = ZoneId.of("America/Chicago");

    private static DayNightLevels steady(Span range, double level) {
        return DayNightLevels.of(range, CHICAGO, DayParts.STANDARD, times -> OptionalDouble.of(level));
    }

    @ParameterizedTest
    @CsvSource({"2026-06-01, 24, 9", "2026-03-08, 23, 8", "2026-11-01, 25, 10"})
    void aDayIsWeightedByItsRealHours(LocalDate date, int hours, int nightHours) {
        Span day = Period.day(date, CHICAGO);
        assertThat(day.seconds()).isEqualTo(hours * 3600L);
        assertThat(steady(day, 50).ldn().orElseThrow())
                .isCloseTo(50 + 10 * Math.log10((15 + 10.0 * nightHours) / hours), within(1e-9));
    }

    @Test
    void aLongerRangeIsWeightedByTheNominalHours() {
        Span range = new Span(
                Period.day(LocalDate.parse("2026-03-08"), CHICAGO).start(),
                Period.day(LocalDate.parse("2026-03-10"), CHICAGO).end());
        DayNightLevels levels = steady(range, 48.6);
        assertThat(levels.ldn().orElseThrow()).isCloseTo(55.01, within(0.005));
        assertThat(levels.lden().orElseThrow()).isCloseTo(48.6 + 6.395, within(0.001));
        assertThat(levels.cnel().orElseThrow()).isCloseTo(48.6 + 6.651, within(0.001));
    }

    @Test
    void withAnEmptyNightThereIsNoLdn() {
        Span day = Period.day(LocalDate.parse("2026-06-01"), CHICAGO);
        Span noon = new Span(day.start() + 43_200, day.start() + 46_800);
        DayNightLevels levels = DayNightLevels.of(
                day,
                CHICAGO,
                DayParts.STANDARD,
                times -> times.overlaps(noon) ? OptionalDouble.of(50) : OptionalDouble.empty());
        assertThat(levels.lday()).hasValue(50);
        assertThat(levels.ldn()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "America/Chicago",
                "Asia/Kathmandu",
                "Australia/Lord_Howe",
                "America/Havana",
                "America/Santiago",
                "Pacific/Chatham"
            })
    void hoursAndDaysTileAYearWithNoGapOrOverlap(ZoneId zone) {
        Spans year = Spans.of(new Span(1_767_225_600, 1_798_761_600));
        for (Period kind : List.of(Period.HOUR, Period.DAY)) {
            List<Span> periods = kind.touching(year, zone);
            for (int i = 1; i < periods.size(); i++) {
                assertThat(periods.get(i).start()).isEqualTo(periods.get(i - 1).end());
                assertThat(kind.containing(periods.get(i).end() - 1, zone)).isEqualTo(periods.get(i));
            }
        }
    }

    @Property(seed = "2", tries = 200)
    void spansBehaveAsASetOfSeconds(@ForAll long seed) {
        Random random = new Random(seed);
        Spans spans = new Spans();
        BitSet seconds = new BitSet();
        for (int i = 0; i < 30; i++) {
            int from = random.nextInt(100);
            int to = from + 1 + random.nextInt(15);
            assertThat(spans.within(new Span(from, to)).seconds())
                    .isEqualTo(seconds.get(from, to).cardinality());
            assertThat(spans.covers(new Span(from, to))).isEqualTo(seconds.nextClearBit(from) >= to);
            boolean add = random.nextBoolean();
            seconds.set(from, to, add);
            if (add) {
                spans.add(new Span(from, to));
            } else {
                spans.remove(new Span(from, to));
            }
        }
    }
}
