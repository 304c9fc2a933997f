package io.fenceline.edge;

import io.fenceline.edge.analysis.Analysis;
import io.fenceline.edge.analysis.AnalysisJson;
import io.fenceline.edge.analysis.AnalysisText;
import io.fenceline.edge.reading.ReadOptions;
import io.fenceline.edge.reading.Understanding;
import io.fenceline.edge.source.MeterFile;
import io.fenceline.schemas.mqtt.MqttTopic;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fenceline analyze}. */
@Command(
        name = "analyze",
        mixinStandardHelpOptions = true,
        sortOptions = false,
        description = "Works out the levels of one monitor's logs or recordings, with no server.",
        footer = "%nExample: fenceline analyze fence-north.csv --zone America/Chicago")
public final class AnalyzeCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Mixin
    private FileOptions files = new FileOptions();

    @Option(names = "--json", description = "Prints one levels object for the whole input, with a list of days.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        ReadOptions options = files.options(MqttTopic.Kind.LEVELS);
        try (Analysis analysis = new Analysis()) {
            List<Understanding> reports = new ArrayList<>();
            for (MeterFile file : files.open(options)) {
                reports.add(file.read(analysis));
            }
            FileOptions.describe(reports, err);
            List<String> warnings = new ArrayList<>();
            reports.forEach(report -> warnings.addAll(report.warnings()));
            if (analysis.conflicts() > 0) {
                warnings.add(
                        analysis.conflicts() + " s come more than once, with other values; the first file's stand");
                err.println("warning: " + warnings.get(warnings.size() - 1));
            }
            Analysis.Result result = analysis.result(
                    Objects.requireNonNullElse(options.zone(), reports.get(0).zone()));
            if (json) {
                AnalysisJson.write(result, warnings.stream().distinct().toList(), out);
            } else {
                err.println();
                err.flush();
                AnalysisText.write(result, out);
            }
        }
        out.flush();
        return 0;
    }
}
