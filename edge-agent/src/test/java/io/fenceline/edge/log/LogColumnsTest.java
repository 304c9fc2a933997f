package io.fenceline.edge.log;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.acoustics.band.BandRange;
import io.fenceline.edge.reading.LevelShape;
import io.fenceline.edge.reading.Reading;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogColumnsTest {
    private static final String TIME = "2026-05-14 09:00";

    /** Reads one row whose cells hold 11, 12, 13 and so on, and names each value that was found. */
    private static String found(String header, String settings) {
        int width = Arrays.stream(header.split("~"))
                .mapToInt(row -> row.split(";", -1).length)
                .max()
                .orElseThrow();
        String row = IntStream.range(1, width).mapToObj(i -> ";" + (10 + i)).collect(Collectors.joining("", TIME, ""));
        Reading reading = Logs.readings(header + "~" + row, "step=1s " + Objects.requireNonNullElse(settings, ""))
                .get(0);
        BandRange bands = ((LevelShape) reading.shape()).bands();
        return IntStream.range(0, reading.values().length)
                .filter(i -> i != LevelShape.OVERLOAD && !Float.isNaN(reading.values()[i]))
                .mapToObj(i -> (i < LevelShape.OVERLOAD
                                ? LevelShape.BROADBAND.get(i).label()
                                : bands.get(i - LevelShape.FIRST_BAND).label())
                        + "=" + String.valueOf(reading.values()[i]).replaceAll("\\.0$", ""))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "LAeq",
                "laeq",
                "L Aeq",
                "L_Aeq",
                "LAeq,T",
                "LAeq,15min",
                "LAeq(1s)",
                "LAeq [dB]",
                "LAeq_dB",
                "Leq A",
                "LeqA",
                "Leq(A)",
                "Leq dB(A)",
                "LEQ dB -A",
                "dBA",
                "dB(A)",
                "A-weighted Leq",
                "Noise level (dBA)",
                "LAeq1h",
                "Leq",
                "ＬＡｅｑ",
                "LAeq (dB re 20 µPa)",
                "LAeq 10 min",
                "LAeqT",
                "Ch1 LAeq",
                "LAeq Mic 8"
            })
    void laeqGoesByManyNames(String name) {
        assertThat(found("Time;LAF90;LAIeq;" + name + ";LAmin;Battery", null)).isEqualTo("LAeq=13");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Time;LAeq limit;Prev_LAeq;LCeq-LAeq;LAeq cumulative;LAE;LAeq                 | | LAeq=16
            Time;LAeq;LAeq5";LAeq_dt;LCeq;LCPKmax_dt                                     | | LAeq=13 LCpeak=15
            Time;LAFmax;LASMax;LAImax;LCFmax;LCpk;LApeak;LZeq;LCeq;LAeq                  | | LAeq=19 LCeq=18 LAFmax=11 LASmax=12 LCpeak=15
            Time;LAeq;L10;L50;L90;LAF10,0;LA50;Marker8;Marker10                          | | LAeq=11
            Time;63;125;250;Sensor 10;Current (A);T (°C);LC90.00                         | | 63=11 125=12 250=13
            Time;LAeq;Lfeq;~A title;;;~;;63 Hz;125 Hz                                    | | LAeq=11 63=12 125=13
            Time:;LAeq;LAFmax                                                            | | LAeq=11 LAFmax=12
            Time;63;125;250                                                              | | 63=11 125=12 250=13
            Time;31,5 Hz;63 Hz;125Hz                                                     | | 31.5=11 63=12 125=13
            Time;800;1k;1k25;1.6 kHz;2,0kHz;2,500 Hz;3150.0                              | | 800=11 1000=12 1250=13 1600=14 2000=15 2500=16 3150=17
            Time;LZeq_25;LZeq_31_5;LZeq_40;LZeq_50Hz                                     | | 25=11 31.5=12 40=13 50=14
            Time;L40;L50;L63;L80;L100;L125                                                    | | 40=11 50=12 63=13 80=14 100=15 125=16
            Time;Lmax 63;Leq 63;L90 63;Lmax 125;Leq 125;L90 125;Lmax 250;Leq 250;L90 250 | | 63=12 125=15 250=18
            Time;LZF90 63Hz;LZFmin 63Hz;LZF 63Hz;LZF50.0% 63Hz;LZeq 63Hz                 | | 63=15
            Time;1/1 LZeq 63.0;1/1 LZeq 125;1/3 LZeq 50.0;1/3 LZeq 63.0;1/3 LZeq 80.0    | | 50=13 63=14 80=15
            Time;1/3 LZeq 8.0;1/3 LZeq 10.0;1/3 LZeq 12.5;1/3 LZSmin 8.0                 | | 8=11 10=12 12.5=13
            Time;LAeq 63Hz;LAeq 125Hz                                                    | | 63=37.2 125=28.1
            Time;LAeq 63Hz;LZeq 63Hz                                                     | | 63=12
            Time;63Hz;125Hz                                                    | weighting=C | 63=11.8 125=12.2
            Time;63Hz;125Hz~;dB(A);dB(A)                                                 | | 63=37.2 125=28.1
            Time;LAeq;63Hz;125Hz~hh:mm;dB(A);dB;dB                                       | | LAeq=11 63=12 125=13
            Time;LAeq;LfFmax;;Lfeq;~;;63 Hz;125 Hz;63 Hz;125 Hz                          | | LAeq=11 63=14 125=15
            Time;LAeq;;~;;63 Hz;125 Hz                                                   | | LAeq=11 63=12 125=13
            ;Lmax;;Leq;~Time;A;C;A;C                                                     | | LAeq=13 LCeq=14
            ;Broadband;Octaves;~Time;LAeq;63 Hz;125 Hz                                   | | LAeq=11 63=12 125=13
            ;P1 (C, Lin);P2 (A, Slow);P2 (A, Lin)~;Leq (TH) [dB];Lmax (TH) [dB];Leq (TH) [dB]~Date & time;;; | | LAeq=13 LCeq=11 LASmax=12
            ;1/3 Oct LZeq (TH) [dB];;;~Date & time;20 Hz;25 Hz;Total A;Total Z           | | 20=11 25=12
            # RTA LOG Results LAeq_dt~Time;63.0;125.0;250.0~[hh:mm:ss];[dB];[dB];[dB]    | | 63=37.2 125=28.1 250=21.6
            Site A: max and min~Operator;Max Power~Limit;LAeq 55~Time;63Hz;125Hz         | | 63=11 125=12
            Time;LAeq;63Hz;250Hz;500Hz                                                   | | LAeq=11 63=12 250=13 500=14
            Time;x;y;z                                                       | 63=z 125=y LCeq=2 | LCeq=11 63=13 125=12
            Time;63Hz;125Hz;63Hz;125Hz                                             | bands=4 | 63=13 125=14
            """)
    void columnsAreFoundByMeaning(String header, String settings, String expected) {
        assertThat(found(header, settings)).isEqualTo(expected);
    }

    @Test
    void overloadIsMarkedByAnyWordForYes() {
        String log = "Time,LAeq,OBA Overload,Overload~"
                + Stream.of("", "No", "0", "---", "Yes", "1", "OVLD", "*")
                        .map(new Function<String, String>() {
                            private int second;

                            @Override
                            public String apply(String mark) {
                                return TIME + ":0" + second++ + ",50,Yes," + mark;
                            }
                        })
                        .collect(Collectors.joining("~"));

        assertThat(Logs.readings(log, null))
                .extracting(reading -> (int) reading.values()[LevelShape.OVERLOAD])
                .containsExactly(0, 0, 0, 0, 1, 1, 1, 1);
    }

    @Test
    void weatherIsConvertedAndGustsAreLeftOut() {
        String log = "Time,Wind gust (mph),Wind dir,Wind speed (mph),Rain total (in),Rain (in),Temp (°F),RH %~" + TIME
                + ",30,270,10,2,0.1,50,70";

        assertThat(Logs.readings(log, "kind=weather step=1m").get(0).values())
                .containsExactly(4.47f, 2.54f, 270, 10, 70);
    }

    @Test
    void onlyChangesOfPlantStateAreSent() {
        String log = "Time,State,Load (kW)~" + TIME + ":00,off,0~" + TIME + ":10,OFF,0~" + TIME + ":20,Running,48500~"
                + TIME + ":30,?,1";

        assertThat(Logs.readings(log, "kind=plant"))
                .extracting(reading -> reading.start() % 60 + Arrays.toString(reading.values()))
                .containsExactly("0[0.0, 0.0]", "20[1.0, 48.5]");
    }

    @Property(tries = 200, seed = "1")
    void howeverItIsSavedALogReadsTheSame(@ForAll long seed) {
        Random random = new Random(seed);
        String separator = List.of(",", ";", "\t", "|", ", ", " ; ").get(random.nextInt(6));
        boolean commas = random.nextBoolean();
        String quote = random.nextBoolean() || (commas && separator.contains(",")) ? "\"" : "";
        List<String> lines = new ArrayList<>(List.of("Zürich, Süd", "").subList(0, random.nextInt(3)));
        List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3, 4));
        Collections.shuffle(order, random);
        for (String row : List.of(
                "Time|LAeq|31.5 Hz|63 Hz|Temp °C",
                "14/05/2026 09:00|50.5|61.25|62|9",
                "14/05/2026 09:01|51|-3.5|63.1|9")) {
            String[] cells = (random.nextBoolean() ? row : row.toUpperCase(Locale.ROOT))
                    .replace(".", commas ? "," : ".")
                    .split("\\|");
            lines.add(order.stream().map(i -> quote + cells[i] + quote).collect(Collectors.joining(separator)));
            lines.addAll(random.nextInt(4) == 0 ? List.of(random.nextBoolean() ? "" : separator) : List.of());
        }
        String charset = List.of("UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252")
                .get(random.nextInt(5));
        String text = String.join(List.of("\n", "\r\n", "\r").get(random.nextInt(3)), lines);
        List<String> read = new ArrayList<>();

        Logs.read(
                text.getBytes(Charset.forName(charset)),
                null,
                reading -> read.add(reading.start() + " " + Arrays.toString(reading.values())));

        assertThat(read)
                .as(charset + "\n" + text)
                .containsExactly(
                        "1778749200 [50.5, NaN, NaN, NaN, NaN, 0.0, 61.25, 62.0]",
                        "1778749260 [51.0, NaN, NaN, NaN, NaN, 0.0, -3.5, 63.1]");
    }
}
