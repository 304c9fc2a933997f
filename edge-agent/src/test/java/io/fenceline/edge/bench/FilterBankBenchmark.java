package io.fenceline.edge.bench;

import io.fenceline.acoustics.level.Decibels;
import io.fenceline.acoustics.meter.SoundLevelMeter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/**
 * The meter (33 bands, both weightings and the detectors) beside scipy.signal.sosfilt on the bands alone, on one core
 * and the same noise. It fails if their levels differ, or if the ratio is under the target.
 */
public final class FilterBankBenchmark {
    private static final int RATE = 48_000;
    private static final int SECONDS = 60;
    private static final int ROUNDS = 5;
    private static final double TARGET = 6;
    private static final double TOLERANCE = 0.5;

    /** Sixth order, the cheapest usual design, against the meter's eighth. Prints its time, then the levels. */
    private static final String BASELINE = """
            import sys, time, numpy as np
            from scipy import signal
            x = np.fromfile(sys.argv[1], '<f8')
            bank = [signal.butter(3, [f / 10**.05, f * 10**.05], 'bandpass', fs=48000, output='sos')
                    for f in 10**(np.arange(11, 44) / 10)]
            start = time.perf_counter()
            squares = [np.einsum('i,i', y, y) for y in (signal.sosfilt(sos, x) for sos in bank)]
            print(time.perf_counter() - start, *10 * np.log10(np.array(squares) / len(x)))
            """;

    private FilterBankBenchmark() {}

    /** The one optional argument is a Python that has SciPy. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        double[] noise = new Random(1).doubles((long) RATE * SECONDS, -0.5, 0.5).toArray();
        ByteBuffer bytes = ByteBuffer.allocate(noise.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(noise);
        Path file = Files.write(Files.createTempFile("noise", ".f64"), bytes.array());
        file.toFile().deleteOnExit();
        double ours = Double.MAX_VALUE;
        double theirs = Double.MAX_VALUE;
        double worst = 0;
        for (int round = 0; round < ROUNDS; round++) {
            double[] baseline = baseline(arguments.length > 0 ? arguments[0] : "/usr/bin/python3", file);
            long start = System.nanoTime();
            double[] levels = measure(noise);
            ours = Math.min(ours, (System.nanoTime() - start) / 1e9);
            theirs = Math.min(theirs, baseline[0]);
            for (int band = 0; band < levels.length; band++) {
                worst = Math.max(worst, Math.abs(levels[band] - baseline[band + 1]));
            }
        }
        System.out.printf(
                Locale.ROOT,
                "Filter bank with weightings: %.0f x real time%nscipy.signal.sosfilt, bands only: %.0f x real time%n"
                        + "Ratio: %.1f (target %.0f); the levels differ by at most %.2f dB%n",
                SECONDS / ours,
                SECONDS / theirs,
                theirs / ours,
                TARGET,
                worst);
        System.exit(worst <= TOLERANCE && theirs / ours >= TARGET ? 0 : 1);
    }

    private static double[] measure(double[] noise) {
        SoundLevelMeter meter = new SoundLevelMeter(RATE, 0);
        double[] energies = new double[meter.bands().count()];
        for (int second = 0; second < SECONDS; second++) {
            meter.process(noise, second * RATE, (second + 1) * RATE);
            meter.endInterval();
            for (int band = 0; band < energies.length; band++) {
                energies[band] += Decibels.energy(meter.bandLevel(band)) / SECONDS;
            }
        }
        return Arrays.stream(energies).map(Decibels::level).toArray();
    }

    private static double[] baseline(String python, Path noise) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(python, "-c", BASELINE, noise.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException("the baseline needs SciPy in " + python);
        }
        return Arrays.stream(output.strip().split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
