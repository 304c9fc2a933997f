package io.fenceline.console.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.acoustics.level.Decibels;
import io.fenceline.acoustics.level.Millidecibels;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PackedTest {
    @Property(seed = "3")
    void aPackedLevelRoundsAsTheOriginalDoes(
            @ForAll @IntRange(min = -600_000, max = 1_600_000) int tenThousandths,
            @ForAll @IntRange(max = 2) int decimals) {
        double level = tenThousandths / 10_000.0;
        assertThat(Decibels.round(Packed.level(Packed.of((float) level)), decimals))
                .isEqualTo(Decibels.round(level, decimals));
    }

    @Property(seed = "3")
    void aSecondKeepsItsClass(@ForAll @IntRange(min = 5000, max = 160_000) int thousandths) {
        assertThat(Millidecibels.tenths(Packed.thousandths(Packed.ofThousandths(thousandths))))
                .isEqualTo((thousandths + 50) / 100);
    }

    @Test
    void aLevelThatDoesNotFitNeverWrapsRound() {
        assertThat(Packed.of(270.0)).isNull();
        assertThat(Packed.of(Float.NaN)).isNull();
        assertThat(Packed.level(Packed.of(-600.0))).isLessThan(-160);
    }
}
