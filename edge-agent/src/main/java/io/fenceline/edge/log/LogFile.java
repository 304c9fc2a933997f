package io.fenceline.edge.log;

import io.fenceline.edge.reading.ReadOptions;
import io.fenceline.edge.reading.Reading;
import io.fenceline.edge.reading.Understanding;
import io.fenceline.edge.table.Cells;
import io.fenceline.edge.table.Sheet;
import io.fenceline.schemas.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Reads a whole log, from a text file or from the sheets of a workbook that hold it. */
public final class LogFile {
    private final ReadOptions options;
    private final String file;
    private final Map<Sheet, LogPlan> plans = new LinkedHashMap<>();
    private final List<String> otherLogs = new ArrayList<>();

    /** Finds the log among the sheets. */
    public LogFile(String file, List<Sheet> sheets, ReadOptions options) {
        this.file = file;
        this.options = options;
        String wanted = options.sheet();
        List<Sheet> candidates = sheets.stream()
                .filter(sheet ->
                        wanted == null || sheet.name().isEmpty() || sheet.name().equalsIgnoreCase(wanted))
                .toList();
        InputException failure = new InputException(file + ": no sheet is named " + Cells.quote(String.valueOf(wanted))
                + "; it has "
                + sheets.stream().map(sheet -> Cells.quote(sheet.name())).collect(Collectors.joining(", ")));
        boolean telling = false;
        List<Sheet> history = candidates.stream()
                .filter(sheet -> Cells.fold(sheet.name()).startsWith("time history"))
                .toList();
        for (Sheet sheet : history.isEmpty() ? candidates : history) {
            try {
                plans.put(sheet, LogSurvey.plan(place(sheet), sheet, options));
            } catch (NoLog e) {
                failure = telling ? failure : e;
                telling |= String.valueOf(e.getMessage()).contains("--");
            }
        }
        LogPlan main = plans.values().stream()
                .max(Comparator.comparingInt(LogPlan::rows))
                .orElse(null);
        if (main == null) {
            throw failure;
        }
        for (Sheet sheet : List.copyOf(plans.keySet())) {
            if (Double.compare(
                            Objects.requireNonNull(plans.get(sheet)).rhythm().step(),
                            main.rhythm().step())
                    != 0) {
                plans.remove(sheet);
                otherLogs.add(Cells.quote(sheet.name()));
            }
        }
    }

    private String place(Sheet sheet) {
        return sheet.name().isEmpty() ? file : file + ", sheet " + Cells.quote(sheet.name());
    }

    public Understanding read(Consumer<Reading> sink) {
        Understanding report = new Understanding(file);
        plans.forEach((sheet, plan) -> {
            LogDecoder decoder = new LogDecoder(plan, options, report, sink);
            sheet.read(decoder::accept);
            decoder.finish();
        });
        String names = plans.keySet().stream()
                .map(Sheet::name)
                .filter(name -> !name.isEmpty())
                .map(Cells::quote)
                .collect(Collectors.joining(", "));
        if (!names.isEmpty()) {
            report.state(
                    "sheet",
                    names
                            + (otherLogs.isEmpty()
                                    ? ""
                                    : "; not read, for another step: " + String.join(", ", otherLogs)));
        }
        report.compareWithBandsOf(report);
        return report.requireReadings();
    }
}
