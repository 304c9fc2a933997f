package io.fenceline.edge.log;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.Bandwidth;
import io.fenceline.acoustics.band.Weighting;
import io.fenceline.edge.table.Cells;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a column's heading says about a sound level.
 *
 * @param timeWeighting 'f', 's', 'i', or a space for none
 * @param perInterval marked as belonging to its row's interval alone, as the XL2's _dt columns are
 * @param doubt rises with each word that is not understood; of two like columns the one with less is taken
 */
record Label(
        @Nullable Statistic statistic,
        @Nullable Weighting weighting,
        char timeWeighting,
        @Nullable Band band,
        @Nullable Bandwidth width,
        boolean perInterval,
        int doubt) {

    /** OTHER is any level that Fenceline does not use: minima, percentiles, exposures, running totals. */
    enum Statistic {
        EQ,
        MAX,
        PEAK,
        OTHER
    }

    static final Label BLANK = new Label(null, null, ' ', null, null, false, 0);

    private static final Pattern WIDTH = Pattern.compile(
            "(?<![\\d.])1[/_⁄.]([13])(?:rd)?(?!\\d| ?k)(?: ?-?(?:oct|okt)[a-z]*)?|(third|terz|tiers|3rd)[a-z]*(?:[ -]oct[a-z]*)?|(?:oct|okt)[a-z]*");
    private static final Pattern REFERENCE = Pattern.compile("20 ?[μu]pa");
    private static final Pattern WINDOW =
            Pattern.compile("\\d+(?:[.,]\\d+)? ?(?:(?:ms|sec|s|min|mn|m|hr|h)(?![a-z])|[\"'])");
    private static final Pattern PERCENTILE = Pattern.compile(
            "%|perc|(?<![a-z])l[acz]?[fsn]?[ _]?(?:n|\\d\\d?(?:[.,]\\d\\d?)?)(?![\\d.,a-z]| ?k?hz| ?k)");
    private static final Pattern FREQUENCY = Pattern.compile(
            "(?<!\\d)((?<![a-z])\\d{1,2}[, ]\\d\\d0(?= ?hz|$)|\\d{1,5})(?:([.,p_k])(\\d{1,3}))?[ _.]?(k(?=[ _]?hz|[^a-z]|$))?[ _]?(hz)?(?!\\d)");
    private static final Pattern LEVEL = Pattern.compile(
            "l?(?<weighting>[acz]|lin|u)?f??(?<time>[fsi])?(?<statistic>eqv?|(?:pk|peak)(?:max)?|max|mx|min|mn)(?<after>[acz]|lin)?(?<tail>[fsit])?(?:db(?<unit>[acz])?)?");
    private static final Pattern UNUSED_LEVEL = Pattern.compile(
            "l?[acz]?(?:sel|[fsi]t?m?eq.+|ft|tm)|l[acz]?[fsi]p?|l[acz]?e|l(?:dn|den|night|day)|l[bdg]eq");
    private static final Pattern NOT_THIS_INTERVAL = Pattern.compile(
            "prev|previous|cum.*|running|overall|total|tot|sum|moving|rolling|sliding|limit|threshold|alarm|trigger|target"
                    + "|background|bkg|ambient|residual|histogram|daily|diff|delta|std.*|marker|impulse|inst.*|kumul.*|gesamt|grenzwert");
    private static final Pattern HARMLESS = Pattern.compile(
            "l|db|hz|t|h|x|f|p|sr|th|band|bands|level|levels|spl|lp|sound|noise|weighted|weighting|re|ref|value");

    static Label of(String cell) {
        return cell.isEmpty() || cell.length() > 200 ? BLANK : new Parser().parse(Cells.fold(cell));
    }

    boolean saysAnything() {
        return statistic != null || weighting != null || band != null;
    }

    /** This label, with what it leaves open taken from another heading of the same column. */
    Label under(Label other) {
        boolean otherLeads = statistic == null && other.statistic != null && other.weighting != null;
        return new Label(
                statistic == null || other.statistic == Statistic.OTHER ? other.statistic : statistic,
                weighting == null || otherLeads ? other.weighting : weighting,
                timeWeighting == ' ' ? other.timeWeighting : timeWeighting,
                band == null ? other.band : band,
                width == null ? other.width : width,
                perInterval || other.perInterval,
                doubt + other.doubt);
    }

    /** Whether the two belong to one spectrum, leaving aside a bandwidth that only one of them states. */
    boolean isBeside(Label other) {
        return band != null && other.band != null && statistic == other.statistic && weighting == other.weighting;
    }

    /** What the columns of one spectrum have in common. */
    Label withoutBand() {
        return new Label(statistic, weighting, timeWeighting, null, width, perInterval, 0);
    }

    private static final class Parser {
        private @Nullable Statistic statistic;
        private @Nullable Weighting weighting;
        private char timeWeighting = ' ';
        private @Nullable Band band;
        private @Nullable Bandwidth width;
        private boolean perInterval;
        private boolean namedWeighting;
        private int doubt;

        Label parse(String heading) {
            String text = WIDTH.matcher(REFERENCE.matcher(heading).replaceAll(" "))
                    .replaceAll(found -> {
                        boolean third = "3".equals(found.group(1)) || found.group(2) != null;
                        width = third || width == Bandwidth.THIRD ? Bandwidth.THIRD : Bandwidth.OCTAVE;
                        return " ";
                    });
            text = WINDOW.matcher(text).replaceAll(found -> {
                doubt++;
                return " ";
            });
            Matcher percentile = PERCENTILE.matcher(text);
            if (percentile.find()) {
                return new Label(Statistic.OTHER, null, ' ', null, width, false, doubt);
            }
            text = takeFrequency(text);
            for (String word : text.split("[^a-z]+", -1)) {
                if (!word.isEmpty()) {
                    take(word);
                }
            }
            return new Label(statistic, weighting, timeWeighting, band, width, perInterval, doubt);
        }

        /** The last number that is a band's centre; one with "Hz" goes before any without. */
        private String takeFrequency(String text) {
            String rest = text;
            boolean withUnit = false;
            Matcher number = FREQUENCY.matcher(text);
            while (number.find()) {
                double hertz = Double.parseDouble(
                        number.group(1).replaceAll("\\D", "") + "." + Objects.requireNonNullElse(number.group(3), "0"));
                hertz *= number.group(4) != null || "k".equals(number.group(2)) ? 1000 : 1;
                // Some exports cut 12.5 Hz to 12, and 1.25 kHz to 1.2.
                Optional<Band> found = Band.of(
                        hertz == 6 ? 6.3 : hertz == 12 || hertz == 1200 || hertz == 12_000 ? hertz / 12 * 12.5 : hertz);
                if (found.isPresent() && (!withUnit || number.group(5) != null)) {
                    band = found.get();
                    withUnit = number.group(5) != null;
                    rest = text.substring(0, number.start()) + " " + text.substring(number.end());
                }
            }
            return rest;
        }

        private void take(String word) {
            Matcher level = LEVEL.matcher(word);
            if (level.matches()) {
                takeLevel(level);
            } else if (UNUSED_LEVEL.matcher(word).matches()
                    || NOT_THIS_INTERVAL.matcher(word).matches()) {
                statistic = Statistic.OTHER;
            } else if (word.matches("(db|l|lp)?[acz]|(db)?lin(ear)?|dbf|flat|unweighted")) {
                weighting = weighting == null ? weighting(word) : weighting;
            } else if (word.equals("fast") || word.equals("slow")) {
                timeWeighting = word.charAt(0);
            } else if (word.equals("dt")) {
                perInterval = true;
            } else if (!HARMLESS.matcher(word).matches()) {
                doubt += 2;
            }
        }

        private void takeLevel(Matcher level) {
            String name = level.group("statistic");
            String time = Stream.of("time", "tail")
                    .map(level::group)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(" ");
            Statistic named = name.startsWith("eq")
                    ? Statistic.EQ
                    : name.startsWith("p")
                            ? Statistic.PEAK
                            : name.equals("max") || name.equals("mx") ? Statistic.MAX : Statistic.OTHER;
            boolean peakMaximum = statistic == Statistic.PEAK && named == Statistic.MAX;
            if (!peakMaximum) {
                statistic = statistic != null || time.equals("i") ? Statistic.OTHER : named;
            }
            if (named == Statistic.MAX && !time.equals(" ") && !time.equals("t")) {
                timeWeighting = time.charAt(0);
            }
            for (String group : List.of("weighting", "after", "unit")) {
                if (level.group(group) != null && !namedWeighting) {
                    weighting = weighting(level.group(group));
                    namedWeighting = true;
                }
            }
        }

        private static Weighting weighting(String word) {
            return word.endsWith("a") ? Weighting.A : word.endsWith("c") ? Weighting.C : Weighting.Z;
        }
    }
}
