package io.fenceline.acoustics.passby;

import io.fenceline.acoustics.geometry.Distance;
import io.fenceline.acoustics.level.Decibels;
import io.fenceline.acoustics.survey.Requirement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The SAE procedures for motorboats, as the boat noise gun thesis summarises them. A length that it gives in both
 * metres and feet may meet either.
 */
public enum BoatProcedure {
    /** At full throttle along a course. */
    J34,
    /** From the shore. */
    J1970,
    /** Moored and idling. */
    J2005;

    /**
     * What was noted of one pass.
     *
     * @param height of the microphone above the water
     * @param fromShore of the microphone
     * @param outsideBuoys of the boat's track
     * @param rpmOff how far the engine speed lay from its full-throttle range
     * @param wind in km/h
     * @param secondsFromDock since leaving it or before reaching it, whichever is less
     */
    public record Circumstances(
            Pass pass,
            Optional<Distance> height,
            Optional<Distance> aboveDock,
            Optional<Distance> fromShore,
            Optional<Distance> outsideBuoys,
            Optional<Double> rpmOff,
            Optional<Double> wind,
            Optional<Double> secondsFromDock,
            Optional<Boolean> highest,
            Optional<Boolean> moored,
            Optional<Boolean> idling,
            String side) {}

    /** Only J34 rates a boat on a course. The other two limit the level where the microphone stands. */
    public boolean judgesAt50Feet() {
        return this == J34;
    }

    /** The conditions of these runs, which are some or all of a series. */
    public List<Requirement> requirements(List<Circumstances> runs, List<Circumstances> series) {
        List<Requirement> all = new ArrayList<>();
        all.add(each(
                "The background is at least 10 dB lower",
                runs,
                run -> run.pass().source().backgroundLevel().stream()
                        .boxed()
                        .findFirst()
                        .map(background ->
                                !Decibels.exceeds(10, run.pass().source().measured() - background))));
        all.add(each(
                "The microphone is 1.2 to 1.5 m above the water",
                runs,
                run -> run.height().map(Requirement::isEarHeight)));
        all.addAll(
                switch (this) {
                    case J34 ->
                        List.of(
                                each(
                                        "The microphone is at least 0.6 m above the dock",
                                        runs,
                                        run -> run.aboveDock().map(height -> height.metres() >= 0.6)),
                                each(
                                        "The boat passes within 3 m outside the buoys",
                                        runs,
                                        run -> run.outsideBuoys()
                                                .map(off -> off.metres() >= 0 && !Decibels.exceeds(off.feet(), 10))),
                                each(
                                        "The engine is within 100 rpm of its full-throttle range",
                                        runs,
                                        run -> run.rpmOff().map(off -> Math.abs(off) <= 100)),
                                each(
                                        "The wind is below 19 km/h",
                                        runs,
                                        run -> run.wind().map(wind -> wind < 19)),
                                each("The reading is the highest of its pass", runs, Circumstances::highest),
                                Requirement.of(
                                        "SAE " + this,
                                        "Each side of the boat is read twice",
                                        twiceEachSide(series),
                                        ""));
                    case J1970 ->
                        List.of(
                                each(
                                        "The microphone is within 6 m of the shore",
                                        runs,
                                        run -> run.fromShore().map(out -> !Decibels.exceeds(out.feet(), 20))),
                                each(
                                        "The boat is more than 30 s from launching or docking",
                                        runs,
                                        run -> run.secondsFromDock().map(seconds -> seconds > 30)));
                    case J2005 ->
                        List.of(
                                each("The boat is docked or tied to another", runs, Circumstances::moored),
                                each("It is in neutral or at its lowest idle", runs, Circumstances::idling),
                                each(
                                        "The microphone is at least 1 m from it",
                                        runs,
                                        run -> Optional.of(run.pass().distance().metres() >= 1)));
                });
        return all;
    }

    private static Optional<Boolean> twiceEachSide(List<Circumstances> runs) {
        Map<String, Long> counts =
                runs.stream().collect(Collectors.groupingBy(Circumstances::side, Collectors.counting()));
        return counts.containsKey("")
                ? Optional.empty()
                : Optional.of(
                        counts.values().stream().filter(count -> count >= 2).count() >= 2);
    }

    private Requirement each(String rule, List<Circumstances> runs, Function<Circumstances, Optional<Boolean>> met) {
        return Requirement.ofEach(
                "SAE " + this, rule, runs, run -> "run " + run.pass().run(), met);
    }
}
