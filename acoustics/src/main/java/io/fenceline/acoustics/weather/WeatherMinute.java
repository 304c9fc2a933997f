package io.fenceline.acoustics.weather;

import io.fenceline.acoustics.level.Addition;
import io.fenceline.acoustics.level.SecondValues;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** What a site's masts reported for each second of one minute. A second counts once, and its first values stand. */
public final class WeatherMinute {
    private static final int MOST_MASTS = 32;
    private static final List<WeatherQuantity> QUANTITIES = List.of(WeatherQuantity.values());

    private final long start;
    private final NavigableMap<String, Map<WeatherQuantity, SecondValues>> masts = new TreeMap<>();

    public WeatherMinute(long start) {
        this.start = start;
    }

    public Addition add(String mast, WeatherSeries series) {
        if (masts.size() == MOST_MASTS && !masts.containsKey(mast)) {
            throw new IllegalArgumentException("a site may have at most " + MOST_MASTS + " weather masts");
        }
        boolean changed = false;
        long conflicts = 0;
        int step = series.step();
        int first = (int) Math.max(0, Math.floorDiv(start - series.start(), step));
        for (WeatherQuantity quantity : QUANTITIES) {
            SecondValues known = values(mast, quantity);
            float[] column = series.column(quantity);
            for (int i = first; i < column.length && series.start() + (long) i * step < start + 60; i++) {
                if (!Float.isNaN(column[i])) {
                    long from = series.start() + (long) i * step;
                    long seconds = SecondValues.mask(start, from, from + step);
                    int bits = Float.floatToIntBits(quantity == WeatherQuantity.RAIN ? column[i] / step : column[i]);
                    conflicts |= known.differing(seconds, bits);
                    changed |= (seconds & ~known.present()) != 0;
                    known.set(seconds & ~known.present(), bits);
                }
            }
        }
        return new Addition(changed, conflicts);
    }

    public Weather weather() {
        Map<WeatherQuantity, Float> values = new EnumMap<>(WeatherQuantity.class);
        for (Map<WeatherQuantity, SecondValues> mast : masts.values()) {
            mast.forEach((quantity, seconds) -> {
                if (seconds.present() != 0) {
                    boolean worst = quantity == WeatherQuantity.WIND || quantity == WeatherQuantity.RAIN;
                    values.merge(
                            quantity,
                            (float) over(quantity, seconds),
                            (one, other) -> worst ? Math.max(one, other) : one);
                }
            });
        }
        return new Weather(values);
    }

    private static double over(WeatherQuantity quantity, SecondValues seconds) {
        double sum = 0;
        double east = 0;
        double north = 0;
        for (long rest = seconds.present(); rest != 0; rest &= rest - 1) {
            double value = Float.intBitsToFloat(seconds.get(Long.numberOfTrailingZeros(rest)));
            sum += value;
            if (quantity == WeatherQuantity.DIRECTION) {
                east += Math.sin(Math.toRadians(value));
                north += Math.cos(Math.toRadians(value));
            }
        }
        return switch (quantity) {
            case RAIN -> sum;
            case DIRECTION -> (Math.toDegrees(Math.atan2(east, north)) + 360) % 360;
            case WIND, TEMPERATURE, HUMIDITY -> sum / Long.bitCount(seconds.present());
        };
    }

    private SecondValues values(String mast, WeatherQuantity quantity) {
        return masts.computeIfAbsent(mast, name -> new EnumMap<>(WeatherQuantity.class))
                .computeIfAbsent(quantity, q -> new SecondValues());
    }

    public void writeTo(ByteBuffer out) {
        out.putInt(masts.size());
        for (String mast : masts.keySet()) {
            byte[] name = mast.getBytes(StandardCharsets.UTF_8);
            out.putInt(name.length).put(name);
            QUANTITIES.forEach(quantity -> values(mast, quantity).writeTo(out));
        }
    }

    public static WeatherMinute read(long start, ByteBuffer in) {
        WeatherMinute minute = new WeatherMinute(start);
        for (int left = in.getInt(); left > 0; left--) {
            byte[] name = new byte[in.getInt()];
            in.get(name);
            QUANTITIES.forEach(quantity -> minute.values(new String(name, StandardCharsets.UTF_8), quantity)
                    .readFrom(in));
        }
        return minute;
    }
}
