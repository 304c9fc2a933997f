package io.fenceline.acoustics.silencer;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.BandRange;
import io.fenceline.acoustics.band.Bandwidth;
import io.fenceline.acoustics.level.Decibels;
import io.fenceline.acoustics.survey.Requirement;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A silencer's test at one airflow (ASTM E477).
 *
 * @param velocity in m/s, negative against the sound
 * @param pressureDrop of total pressure, in Pa, with nothing taken off for the empty duct (7.4)
 */
public record Airflow(Optional<Double> velocity, List<Third> thirds, Optional<Double> pressureDrop) {
    private static final BandRange TEST_BANDS = BandRange.between(Bandwidth.THIRD, Band.HZ_50, Band.HZ_10000);

    /**
     * What was measured in one third.
     *
     * @param sourceChange of the level in the source chamber, when the silencer went in
     * @param backgroundChange from before the series to after it
     * @param confidence the widest 95 % confidence interval of its mean levels
     */
    public record Third(
            Band band,
            Optional<InsertionLoss> insertion,
            Optional<GeneratedNoise> noise,
            Optional<Double> sourceChange,
            Optional<Double> backgroundChange,
            Optional<Double> confidence) {}

    public Map<Band, Marked> insertionLoss() {
        return byBand(third -> third.insertion().map(InsertionLoss::loss));
    }

    public Map<Band, Marked> generatedPower(Duct duct) {
        return byBand(third -> third.noise().flatMap(noise -> noise.power(duct.endReflection(third.band()))));
    }

    private Map<Band, Marked> byBand(Function<Third, Optional<Marked>> result) {
        Map<Band, Marked> results = new EnumMap<>(Band.class);
        thirds.forEach(third -> result.apply(third).ifPresent(known -> results.put(third.band(), known)));
        return results;
    }

    /** The checks that, when broken, mean that the series must be measured again. */
    public List<Requirement> requirements() {
        List<Third> inserted =
                thirds.stream().filter(third -> third.insertion().isPresent()).toList();
        List<Third> flowing =
                thirds.stream().filter(third -> third.noise().isPresent()).toList();
        List<Requirement> all = new ArrayList<>();
        if (!inserted.isEmpty()) {
            all.add(each(
                    "9.2.1",
                    "The source chamber's level changes by less than 2 dB",
                    inserted,
                    third -> third.sourceChange().map(change -> Decibels.exceeds(2, Math.abs(change)))));
            all.add(each(
                    "9.3.2",
                    "Flanking was measured",
                    inserted,
                    third -> third.insertion().flatMap(InsertionLoss::flanking).map(level -> true)));
        }
        if (!inserted.isEmpty() && velocity.orElse(0.0) != 0) {
            all.add(each(
                    "9.3.3",
                    "The airflow's own noise was measured",
                    inserted,
                    third -> third.insertion().flatMap(InsertionLoss::generated).map(level -> true)));
        }
        all.add(each(
                "9.2.4",
                "The 95 % confidence interval is within 1 dB, or 2 dB up to 80 Hz",
                thirds,
                third -> third.confidence()
                        .map(width -> !Decibels.exceeds(width, third.band().nominal() <= 80 ? 2 : 1))));
        all.add(each(
                "9.3.1",
                "The backgrounds before and after are within 5 dB",
                thirds,
                third -> third.backgroundChange().map(change -> !Decibels.exceeds(Math.abs(change), 5))));
        if (!flowing.isEmpty()) {
            all.add(each(
                    "10.2.3",
                    "The reference source is 5 dB above the background",
                    flowing,
                    third -> third.noise().map(GeneratedNoise::referenceIsClear)));
        }
        return all;
    }

    /** What a whole test must cover. A gap here leaves the figures that there are standing. */
    public static List<Requirement> coverage(List<Airflow> flows) {
        long drops = flows.stream()
                .filter(flow -> flow.pressureDrop.isPresent() && flow.velocity.orElse(1.0) != 0)
                .count();
        return List.of(
                Requirement.ofEach(
                        "6.8",
                        "Every third from 50 Hz to 10 kHz is measured",
                        TEST_BANDS.bands(),
                        band -> band.label() + " Hz",
                        band -> Optional.of(flows.stream()
                                .allMatch(flow -> flow.thirds.stream().anyMatch(third -> third.band() == band)))),
                Requirement.of(
                        "7.2",
                        "The pressure drop is measured at three airflows",
                        drops == 0 ? Optional.empty() : Optional.of(drops >= 3),
                        drops == 0 ? "" : "at " + drops));
    }

    private static Requirement each(
            String clause, String rule, List<Third> thirds, Function<Third, Optional<Boolean>> met) {
        return Requirement.ofEach(clause, rule, thirds, third -> third.band().label() + " Hz", met);
    }
}
