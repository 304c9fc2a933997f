package io.fenceline.edge.analysis;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.Bandwidth;
import io.fenceline.acoustics.level.Broadband;
import io.fenceline.acoustics.level.Decibels;
import io.fenceline.acoustics.level.LevelSum;
import java.io.PrintWriter;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;

/** An analysis for a person: the whole, a table of days, and the spectrum. */
public final class AnalysisText {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xxx", Locale.ROOT);
    private static final List<String> DAY_COLUMNS =
            List.of("LAeq", "L10", "L50", "L90", "Lday", "Lnight", "Ldn", "Lden");
    private static final int LONGEST_BAR = 50;

    private AnalysisText() {}

    public static void write(Analysis.Result result, PrintWriter out) {
        Levels whole = result.whole();
        out.println(TIME.format(whole.start()) + " to " + TIME.format(whole.end()));
        out.printf(
                Locale.ROOT,
                "%,d s measured (%s), in samples of up to %d s%n",
                whole.sum().seconds(),
                percent(whole),
                whole.sum().step());
        if (whole.sum().overloadSeconds() > 0) {
            out.printf(
                    Locale.ROOT,
                    "%,d s were overloaded, so the true levels may be higher%n",
                    whole.sum().overloadSeconds());
        }
        out.println();
        whole.byName()
                .forEach((name, level) -> level.ifPresent(known -> out.printf("  %-7s%6s dB%n", name, tenths(known))));
        if (whole.sum().level(Broadband.LAEQ).isEmpty()) {
            out.println("  There is no LAeq: the input has none, and its bands do not reach from 63 Hz to 8 kHz.");
        }
        out.printf("%n%-10s%9s", "Day", "Covered");
        DAY_COLUMNS.forEach(name -> out.printf("%8s", name));
        out.println();
        for (Levels day : result.days()) {
            out.printf("%-10s%9s", day.start().toLocalDate(), percent(day));
            for (String name : DAY_COLUMNS) {
                OptionalDouble level = day.byName().getOrDefault(name, OptionalDouble.empty());
                out.printf("%8s", level.isPresent() ? tenths(level.getAsDouble()) : "-");
            }
            out.println();
        }
        writeSpectrum(whole.sum(), out);
    }

    private static void writeSpectrum(LevelSum sum, PrintWriter out) {
        Map<Band, Double> thirds = sum.spectrum(Bandwidth.THIRD).levels();
        Map<Band, Double> bands =
                thirds.isEmpty() ? sum.spectrum(Bandwidth.OCTAVE).levels() : thirds;
        if (bands.isEmpty()) {
            return;
        }
        out.printf("%n%s, unweighted Leq in dB%n", thirds.isEmpty() ? "Octaves" : "One-third octaves");
        double floor = Collections.max(bands.values()) - LONGEST_BAR;
        bands.forEach((band, level) -> out.printf(
                "%7s Hz %6s  %s%n",
                band.label(), tenths(level), "#".repeat((int) Math.max(1, Math.round(level - floor)))));
    }

    private static String tenths(double level) {
        return String.format(Locale.ROOT, "%.1f", Decibels.round(level, 1));
    }

    /** Rounded down, so that 100 % means all. */
    private static String percent(Levels levels) {
        return String.format(Locale.ROOT, "%.1f %%", Math.floor(levels.coverage() * 1000) / 10);
    }
}
