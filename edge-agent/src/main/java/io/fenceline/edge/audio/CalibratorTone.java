package io.fenceline.edge.audio;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.level.Broadband;
import io.fenceline.acoustics.level.Decibels;
import io.fenceline.edge.reading.LevelShape;
import io.fenceline.edge.reading.Reading;
import io.fenceline.schemas.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Listens to seconds of sound until it has heard a calibrator's steady tone for long enough to trust its level. */
public final class CalibratorTone implements Consumer<Reading> {
    public static final int SECONDS = 3;

    private static final double STEADY = 0.2;

    /** A calibrator's band holds nearly all of the energy. */
    private static final double PURE = 0.5;

    private static final List<Band> CALIBRATOR_BANDS = List.of(Band.HZ_1000, Band.HZ_250);

    private final List<Double> run = new ArrayList<>();
    private String lastFault = "there was no sound";
    private Band band = Band.HZ_1000;
    private long end;

    /** Listens to a microphone for at most this many seconds. */
    public void listen(SoundInput input, InputStream standardInput, int seconds, Clock clock) throws IOException {
        try (InputStream bytes = input.open(standardInput)) {
            SampleStream sound = input.measure(bytes);
            for (int i = 0; i < seconds && !isHeard() && sound.measureSecond(); i++) {
                sound.endInterval(2)
                        .ifPresentOrElse(
                                values -> accept(
                                        new Reading(clock.instant().getEpochSecond() - 1, 1, sound.shape(), values, 0)),
                                () -> restart("there was no sound"));
            }
        }
    }

    @Override
    public void accept(Reading second) {
        if (isHeard() || !(second.shape() instanceof LevelShape shape) || shape.bands() == null) {
            return;
        }
        float[] values = second.values();
        double total = Decibels.sum(IntStream.range(LevelShape.FIRST_BAND, values.length)
                .mapToDouble(i -> values[i])
                .toArray());
        List<Band> bands = shape.bands().bands();
        Optional<Band> tone = CALIBRATOR_BANDS.stream()
                .filter(candidate -> total - values[LevelShape.FIRST_BAND + bands.indexOf(candidate)] < PURE)
                .findFirst();
        if (values[LevelShape.OVERLOAD] > 0) {
            restart("the input clips; lower its gain, or use the 94 dB setting");
        } else if (tone.isEmpty()) {
            restart("the sound is not a pure tone of 1,000 or 250 Hz; check that the calibrator is on and well seated");
        } else {
            band = tone.get();
            end = second.end();
            lastFault = "the tone was not steady for " + SECONDS + " s";
            // The C weighting is 0.0 dB at both frequencies, and leaves out rumble.
            double level = values[LevelShape.BROADBAND.indexOf(Broadband.LCEQ)];
            if (run.stream().anyMatch(earlier -> Math.abs(earlier - level) > STEADY)) {
                run.clear();
            }
            run.add(level);
        }
    }

    private void restart(String fault) {
        lastFault = fault;
        run.clear();
    }

    /** The tone's first second does not count, since it holds the onset. */
    private boolean isHeard() {
        return run.size() > SECONDS;
    }

    /** The tone's level; an {@link InputException} says why there is none. */
    public double level() {
        if (!isHeard()) {
            throw new InputException("no calibrator was heard: " + lastFault);
        }
        return Decibels.round(
                Decibels.mean(
                        run.stream().skip(1).mapToDouble(Double::doubleValue).toArray()),
                2);
    }

    public Band band() {
        return band;
    }

    public Instant at() {
        return Instant.ofEpochSecond(end);
    }
}
