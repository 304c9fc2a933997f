package io.fenceline.console.api;

import static io.fenceline.console.api.Figures.level;
import static io.fenceline.console.api.Figures.rounded;
import static io.fenceline.console.api.Figures.time;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fenceline.console.history.AlertsTable;
import io.fenceline.console.history.VerdictsTable;
import io.fenceline.schemas.avro.Alert;
import io.fenceline.schemas.avro.Budget;
import io.fenceline.schemas.avro.Evidence;
import io.fenceline.schemas.avro.Verdict;
import java.util.TreeMap;

/** Alerts and verdicts, as the API gives them. */
public final class AlertJson {
    private AlertJson() {}

    /** The alert object, which is also the body of a webhook. */
    public static ObjectNode alert(Alert alert) {
        ObjectNode json = Figures.object()
                .put("id", alert.getId())
                .put("site", alert.getSite())
                .put("kind", alert.getKind())
                .put("limit", alert.getLimit())
                .put("monitor", alert.getMonitor())
                .put("start", time(alert.getStart()))
                .put("end", time(alert.getEnd()))
                .put("level", level(alert.getLevel()))
                .put("max", level(alert.getMax()))
                .put("state", alert.getState())
                .put("message", alert.getMessage())
                .put("revision", alert.getRevision())
                .put("changed", time(alert.getChanged()))
                .put("siteVersion", alert.getSiteVersion());
        return json.set("evidence", alert.getEvidence() == null ? null : verdict(alert.getEvidence()));
    }

    static ObjectNode entry(AlertsTable.Entry entry) {
        return alert(entry.alert())
                .put("acknowledgedAt", time(entry.acknowledgedAt()))
                .put("acknowledgedBy", entry.acknowledgedBy());
    }

    static ObjectNode judged(VerdictsTable.Judged judged) {
        return verdict(judged.verdict()).put("margin", level(judged.margin()));
    }

    private static ObjectNode verdict(Verdict verdict) {
        ObjectNode json = Figures.period(verdict.getStart(), verdict.getEnd())
                .put("limit", verdict.getLimit())
                .put("monitor", verdict.getMonitor())
                .put("period", verdict.getPeriod())
                .put("outcome", verdict.getOutcome())
                .put("reason", verdict.getReason())
                .put("level", verdict.getLevel())
                .put("metric", verdict.getMetric())
                .put("across", verdict.getAcross())
                .put("band", verdict.getBand())
                .put("lower", level(verdict.getLower()))
                .put("upper", level(verdict.getUpper()))
                .put("max", verdict.getMax())
                .put("tolerance", verdict.getTolerance())
                .put("decimals", verdict.getDecimals())
                .put("uncertainty", Uncertainty.of(verdict))
                .put("wind", rounded(verdict.getWind(), 2))
                .put("load", rounded(verdict.getLoad(), 2))
                .put("runningAssumed", verdict.getRunningAssumed())
                .put("revision", verdict.getRevision())
                .put("siteVersion", verdict.getSiteVersion());
        json.set("budget", verdict.getBudget() == null ? null : budget(verdict.getBudget()));
        ArrayNode lines = json.putArray("lines");
        verdict.getEvidence().forEach(line -> lines.add(line(line)));
        return json;
    }

    private static ObjectNode budget(Budget budget) {
        return Figures.object()
                .put("spent", rounded(budget.getSpent(), 4))
                .put("sustainable", level(budget.getSustainable()))
                .put("present", level(budget.getPresent()))
                .put("runsOut", time(budget.getRunsOut()));
    }

    private static ObjectNode line(Evidence line) {
        ObjectNode json = Figures.object()
                .put("monitor", line.getMonitor())
                .put("part", line.getPart())
                .put("seconds", line.getSeconds())
                .put("possibleSeconds", line.getPossibleSeconds())
                .put("measured", level(line.getMeasured()))
                .put("background", level(line.getBackground()))
                .put("status", line.getStatus())
                .put("plant", level(line.getPlant()))
                .put("reflection", level(line.getReflection()))
                .put("spreading", level(line.getSpreading()))
                .put("air", level(line.getAir()))
                .put("level", level(line.getLevel()))
                .put("estimatedFrom", line.getEstimatedFrom())
                .put("overload", line.getOverload())
                .put("inDoubt", line.getInDoubt());
        json.set("excluded", Figures.tree(new TreeMap<>(line.getExcluded())));
        return json.set("backgroundOrigins", Figures.tree(line.getBackgroundOrigins()));
    }
}
