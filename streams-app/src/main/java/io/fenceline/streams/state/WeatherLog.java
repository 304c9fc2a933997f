package io.fenceline.streams.state;

import io.fenceline.acoustics.level.Addition;
import io.fenceline.acoustics.time.Span;
import io.fenceline.acoustics.time.Spans;
import io.fenceline.acoustics.weather.Weather;
import io.fenceline.acoustics.weather.WeatherMinute;
import io.fenceline.acoustics.weather.WeatherQuantity;
import io.fenceline.acoustics.weather.WeatherSeries;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;

/** A site's weather. Beside what the masts sent, each hour's minutes stand in one record, which is quick to read. */
public final class WeatherLog {
    private static final List<WeatherQuantity> QUANTITIES = List.of(WeatherQuantity.values());

    private final Records records;
    private final Map<Long, Weather[]> hours = new HashMap<>();

    WeatherLog(Records records) {
        this.records = records;
    }

    public Addition add(String mast, WeatherSeries series, long minute) {
        ByteBuffer in = records.get(Table.WEATHER, "", minute);
        WeatherMinute sent = in == null ? new WeatherMinute(minute) : WeatherMinute.read(minute, in);
        Addition addition = sent.add(mast, series);
        if (addition.changed()) {
            records.put(Table.WEATHER, "", minute, sent::writeTo);
            Weather[] hour = hour(minute);
            hour[position(minute)] = sent.weather();
            records.put(Table.WEATHER_HOURS, "", minute - Math.floorMod(minute, 3600), out -> write(out, hour));
        }
        return addition;
    }

    public Weather at(long minute) {
        return hour(minute)[position(minute)];
    }

    /** The mean wind over those of some minutes that have one. */
    public OptionalDouble meanWind(Spans minutes) {
        double sum = 0;
        int count = 0;
        for (Span span : minutes) {
            for (long minute = span.start(); minute < span.end(); minute += 60) {
                Float wind = at(minute).get(WeatherQuantity.WIND);
                sum += wind == null ? 0 : wind;
                count += wind == null ? 0 : 1;
            }
        }
        return count == 0 ? OptionalDouble.empty() : OptionalDouble.of(sum / count);
    }

    /** An hour that the span only partly covers keeps its other minutes. */
    public void drop(Span span) {
        records.deleteAll(Table.WEATHER, "", span, 60);
        Span whole = span.alignedTo(3600);
        for (long start = whole.start(); start < whole.end(); start += 3600) {
            Weather[] hour = hour(start);
            for (long minute = Math.max(start, span.start());
                    minute < Math.min(start + 3600, span.end());
                    minute += 60) {
                hour[position(minute)] = Weather.UNKNOWN;
            }
            if (Arrays.stream(hour).allMatch(Weather.UNKNOWN::equals)) {
                records.deleteAll(Table.WEATHER_HOURS, "", new Span(start, start + 1), 3600);
            } else {
                records.put(Table.WEATHER_HOURS, "", start, out -> write(out, hour));
            }
        }
    }

    /** Frees the decoded hours. */
    public void forget() {
        hours.clear();
    }

    private static int position(long minute) {
        return Math.floorMod(minute, 3600) / 60;
    }

    private Weather[] hour(long minute) {
        return hours.computeIfAbsent(minute - Math.floorMod(minute, 3600), start -> {
            ByteBuffer in = records.get(Table.WEATHER_HOURS, "", start);
            Weather[] hour = new Weather[60];
            Arrays.setAll(hour, i -> in == null ? Weather.UNKNOWN : read(in));
            return hour;
        });
    }

    private static void write(ByteBuffer out, Weather[] hour) {
        for (Weather weather : hour) {
            for (WeatherQuantity quantity : QUANTITIES) {
                out.putFloat(Objects.requireNonNullElse(weather.get(quantity), Float.NaN));
            }
        }
    }

    private static Weather read(ByteBuffer in) {
        Map<WeatherQuantity, Float> values = new EnumMap<>(WeatherQuantity.class);
        for (WeatherQuantity quantity : QUANTITIES) {
            float value = in.getFloat();
            if (!Float.isNaN(value)) {
                values.put(quantity, value);
            }
        }
        return new Weather(values);
    }
}
