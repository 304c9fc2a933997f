package io.fenceline.edge.log;

import io.fenceline.acoustics.weather.WeatherQuantity;
import io.fenceline.edge.reading.Shape;
import io.fenceline.edge.reading.Understanding;
import io.fenceline.edge.reading.WeatherShape;
import io.fenceline.edge.table.Row;
import io.fenceline.schemas.mqtt.MessageLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a table's weather, and converts it to m/s, mm and Celsius. */
final class WeatherColumns implements ValueColumns {
    private static final String EXTREME =
            "gust|max|min(?![a-z])(?<!\\dmin)(?<!\\d min)|high|low|std|chill|dew|inside|indoor|ins$";

    private final Header header;
    private final WeatherShape shape = new WeatherShape();
    private final int[] columns = new int[shape.width()];
    private final List<DoubleUnaryOperator> conversions = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final boolean zeroIsNoValue;

    WeatherColumns(Header header, TimeColumns time, Vendor vendor) {
        this.header = header;
        zeroIsNoValue = vendor == Vendor.NVSPL;
        for (int i = 0; i < columns.length; i++) {
            WeatherQuantity quantity = WeatherShape.QUANTITIES.get(i);
            columns[i] = header.mapped(quantity.label())
                    .orElseGet(() -> header.matching(heading(quantity))
                            .filter(column -> !time.uses(column))
                            .findFirst()
                            .orElse(-1));
            conversions.add(conversion(quantity, header.folded(columns[i])));
        }
        if (used().findAny().isEmpty()) {
            throw new NoLayout("no column holds wind, rain, temperature or humidity; name one with --column wind=NAME");
        }
        if (columns[WeatherShape.QUANTITIES.indexOf(WeatherQuantity.RAIN)] < 0) {
            header.matching("rain|precip")
                    .findFirst()
                    .ifPresent(column -> warnings.add(header.quoted(column)
                            + " is a rate or a total, and is not read; --column rain=NAME names the rain of each row"));
        }
    }

    private static String heading(WeatherQuantity quantity) {
        return "^(?!.*(?:" + EXTREME + "))"
                + switch (quantity) {
                    case WIND -> "(?!.*(?:dir|richt|deg|run)).*(?:wind|speed|(?<![a-z])w(?:s|spd)(?![a-z]))";
                    case RAIN ->
                        "(?!.*(?:rate|/h|total|daily|today|cum|week|month|year)).*(?:rain|precip|regen|niederschlag)";
                    case DIRECTION -> ".*(?:dir|richt|(?<![a-z])wd(?![a-z]))";
                    case TEMPERATURE -> ".*(?:temp|airt)";
                    case HUMIDITY -> ".*(?:hum|feucht|(?<![a-z])rh(?![a-z]))";
                };
    }

    private static DoubleUnaryOperator conversion(WeatherQuantity quantity, String heading) {
        Predicate<String> says = unit -> Pattern.compile(unit).matcher(heading).find();
        if (quantity == WeatherQuantity.WIND) {
            double factor = says.test("mph|mi/h")
                    ? 0.44704
                    : says.test("km[/ _]?h|kph")
                            ? 1 / 3.6
                            : says.test("knot|(?<![a-z])k(?:ts?|n)(?![a-z])")
                                    ? 1852 / 3600.0
                                    : says.test("ft/s|fps") ? 0.3048 : 1;
            return speed -> speed * factor;
        } else if (quantity == WeatherQuantity.RAIN && says.test("inch|[(\\[_ ]in[)\\]]?$")) {
            return inches -> inches * 25.4;
        } else if (quantity == WeatherQuantity.TEMPERATURE && says.test("fahrenheit|degf|(?<![a-z])f(?![a-z])|tempf")) {
            return fahrenheit -> (fahrenheit - 32) / 1.8;
        }
        return DoubleUnaryOperator.identity();
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public IntStream used() {
        return Arrays.stream(columns).filter(column -> column >= 0);
    }

    @Override
    public float @Nullable [] read(Row row, Understanding report) {
        float[] values = shape.blank();
        boolean any = false;
        for (int i = 0; i < columns.length; i++) {
            double written = ValueColumns.number(row, columns[i], report);
            if (!Double.isNaN(written) && (written != 0 || !zeroIsNoValue)) {
                float value = (float) (Math.rint(conversions.get(i).applyAsDouble(written) * 1000) / 1000);
                if (MessageLimits.isPlausible(WeatherShape.QUANTITIES.get(i), value)) {
                    values[i] = value;
                    any = true;
                } else {
                    report.skip("a value that the weather cannot have", row.line());
                }
            }
        }
        if (!any) {
            report.skip("no value", row.line());
        }
        return any ? values : null;
    }

    @Override
    public String describe() {
        return IntStream.range(0, columns.length)
                .filter(i -> columns[i] >= 0)
                .mapToObj(i -> WeatherShape.QUANTITIES.get(i).label() + " from " + header.quoted(columns[i]))
                .collect(Collectors.joining(", "));
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }
}
