package io.fenceline.acoustics.exposure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkingDayTest {
    private static WorkingDay steady(double level, double hours) {
        return new WorkingDay(List.of(new WorkingDay.Stay(level, hours)));
    }

    @ParameterizedTest
    @CsvSource({"90, 8", "92, 6.06", "95, 4", "97, 3.03", "100, 2", "102, 1.52", "105, 1", "110, 0.5", "115, 0.25"})
    void table3GivesThePermittedHours(double level, double hours) {
        assertThat(OshaDose.permittedHours(level)).isCloseTo(hours, within(0.005));
    }

    @Test
    void section4_6ActsAtHalfADoseAndForbidsMoreThanOne() {
        assertThat(steady(85, 8).reachesActionLevel()).isTrue();
        assertThat(steady(84.9, 8).reachesActionLevel()).isFalse();
        assertThat(steady(90, 8).exceedsLimit()).isFalse();
        assertThat(steady(90.1, 8).exceedsLimit()).isTrue();
        assertThat(steady(80, 8).dose()).isEqualTo(0.25);
        assertThat(steady(79.9, 8).dose()).isZero();
    }

    @Test
    void section4_6TradesTwiceTheTimeFor3DecibelsOfEnergyAnd6OfDeterioration() {
        assertThat(steady(93.01, 4).dailyExposure()).isCloseTo(90, within(0.005));
        assertThat(steady(90, 8).deteriorationIndex(10)).isCloseTo(55, within(1e-9));
        assertThat(steady(96.02, 8).deteriorationIndex(5)).isCloseTo(55, within(0.005));
    }
}
