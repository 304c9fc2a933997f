package io.fenceline.schemas.mqtt;

import io.fenceline.acoustics.level.Broadband;
import io.fenceline.acoustics.level.Samples;
import io.fenceline.acoustics.weather.WeatherQuantity;
import io.fenceline.acoustics.weather.WeatherSeries;
import io.fenceline.schemas.mqtt.DeviceMessage.CalibrationMessage;
import io.fenceline.schemas.mqtt.DeviceMessage.LevelsMessage;
import io.fenceline.schemas.mqtt.DeviceMessage.PlantMessage;
import io.fenceline.schemas.mqtt.DeviceMessage.WeatherMessage;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a message may hold, in either encoding. */
public final class MessageLimits {
    public static final int MAX_BYTES = 1 << 20;
    public static final int MAX_SAMPLES = 3600;
    public static final int MAX_STEP = 3600;
    public static final int MAX_ID_LENGTH = 256;
    public static final int MAX_NESTING = 16;
    public static final int MAX_SECONDS_AHEAD = 300;
    public static final Instant EARLIEST = Instant.parse("2000-01-01T00:00:00Z");
    public static final float MIN_BROADBAND = 5;
    public static final float MIN_BAND = -60;
    public static final float MAX_LEVEL = 160;

    private static final int MAX_REASONS = 10;
    private static final Broadband[] BROADBAND = Broadband.values();

    private final long now;
    private final List<String> dropped = new ArrayList<>();
    private int untold;

    private MessageLimits(Instant now) {
        this.now = now.getEpochSecond();
    }

    /** Refuses the message, or turns its samples that are out of range into gaps, in place, and says why. */
    static MessageDecoder.Accepted enforce(DeviceMessage message, Instant now) {
        MessageLimits limits = new MessageLimits(now);
        DeviceMessage kept = message;
        if (message instanceof LevelsMessage levels) {
            Samples samples = levels.samples();
            limits.screen(samples);
            int timely = limits.timely(samples.start(), samples.step(), samples.count());
            kept = timely == samples.count() ? message : new LevelsMessage(levels.id(), samples.slice(0, timely));
        } else if (message instanceof WeatherMessage weather) {
            WeatherSeries series = weather.series();
            limits.screen(series);
            int timely = limits.timely(series.start(), series.step(), series.count());
            kept = timely == series.count() ? message : new WeatherMessage(weather.id(), series.slice(0, timely));
        } else if (message instanceof PlantMessage plant) {
            limits.checkTime("at", plant.at().getEpochSecond());
        } else if (message instanceof CalibrationMessage check) {
            limits.checkTime("at", check.at().getEpochSecond());
            checkLevel("level", check.level());
            checkLevel("reference", check.reference());
        }
        if (limits.untold > 0) {
            limits.dropped.add(limits.untold + " more samples are out of range");
        }
        return new MessageDecoder.Accepted(kept, limits.dropped);
    }

    public static boolean isPlausible(WeatherQuantity quantity, float value) {
        return switch (quantity) {
            case WIND -> value >= 0 && value <= 120;
            case RAIN -> value >= 0 && value <= 500;
            case DIRECTION -> value >= 0 && value <= 360;
            case TEMPERATURE -> value >= -90 && value <= 70;
            case HUMIDITY -> value >= 0 && value <= 105;
        };
    }

    static int checkStep(long step) {
        if (step < 1 || step > MAX_STEP) {
            throw Refusal.range("step is " + step + " s; it must be 1 to " + MAX_STEP);
        }
        return (int) step;
    }

    static Refusal tooManySamples() {
        return Refusal.size("more than " + MAX_SAMPLES + " samples; split the message");
    }

    private static void checkLevel(String name, double level) {
        if (!(level >= MIN_BROADBAND && level <= MAX_LEVEL)) {
            throw Refusal.range(name + " is " + level + " dB, outside 5 to 160 dB");
        }
    }

    /** How many of the samples end soon enough. With none, the message is refused. */
    private int timely(long start, int step, int count) {
        checkTime("start", start);
        checkTime("the first sample's end", start + step);
        int timely = (int) Math.min(count, (now + MAX_SECONDS_AHEAD - start) / step);
        if (timely < count) {
            dropped.add("the last " + (count - timely)
                    + " samples became gaps: they end more than 5 minutes ahead of the server's clock");
        }
        return timely;
    }

    private void checkTime(String name, long time) {
        if (time < EARLIEST.getEpochSecond()) {
            throw new Refusal("clock", name + " is before the year 2000; set the device's clock", null);
        }
        long ahead = time - now;
        if (ahead > MAX_SECONDS_AHEAD) {
            throw new Refusal("clock", name + " is " + roughly(ahead) + " ahead of the server's clock", ahead);
        }
    }

    private static String roughly(long seconds) {
        if (seconds < 2 * 3600) {
            return Math.round(seconds / 60.0) + " min";
        }
        return seconds < 48 * 3600 ? Math.round(seconds / 3600.0) + " h" : Math.round(seconds / 86400.0) + " days";
    }

    private void screen(Samples samples) {
        for (Broadband level : BROADBAND) {
            float[] column = samples.column(level);
            for (int i = 0; i < column.length; i++) {
                if (column[i] < MIN_BROADBAND || column[i] > MAX_LEVEL) {
                    drop(samples, i, level.label() + " is " + column[i] + " dB, outside 5 to 160 dB");
                }
            }
        }
        samples.bands().ifPresent(bands -> {
            float[] spectra = samples.spectra();
            for (int i = 0; i < spectra.length; i++) {
                if (spectra[i] < MIN_BAND) {
                    spectra[i] = MIN_BAND;
                } else if (spectra[i] > MAX_LEVEL) {
                    String band = bands.get(i % bands.count()).label();
                    drop(samples, i / bands.count(), band + " Hz is " + spectra[i] + " dB, over 160 dB");
                }
            }
        });
    }

    private void drop(Samples samples, int sample, String why) {
        for (Broadband level : BROADBAND) {
            float[] column = samples.column(level);
            if (column.length > 0) {
                column[sample] = Float.NaN;
            }
        }
        int width = samples.spectra().length / samples.count();
        Arrays.fill(samples.spectra(), sample * width, (sample + 1) * width, Float.NaN);
        tell(samples.start() + (long) sample * samples.step(), why);
    }

    private void screen(WeatherSeries series) {
        for (WeatherQuantity quantity : WeatherQuantity.values()) {
            float[] column = series.column(quantity);
            for (int i = 0; i < column.length; i++) {
                if (!Float.isNaN(column[i]) && !isPlausible(quantity, column[i])) {
                    tell(series.start() + (long) i * series.step(), quantity.label() + " cannot be " + column[i]);
                    column[i] = Float.NaN;
                }
            }
        }
    }

    private void tell(long time, String why) {
        if (dropped.size() < MAX_REASONS) {
            dropped.add("the sample at " + Instant.ofEpochSecond(time) + " became a gap: " + why);
        } else {
            untold++;
        }
    }
}
