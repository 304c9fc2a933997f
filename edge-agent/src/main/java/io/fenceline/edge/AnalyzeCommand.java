package io.fenceline.edge;

import io.fenceline.edge.analysis.Analysis;
import io.fenceline.edge.analysis.AnalysisJson;
import io.fenceline.edge.analysis.AnalysisText;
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
        List<String> warnings = new ArrayList<>();
        Analysis.Result result = files.analyze(err, warnings);
        if (json) {
            AnalysisJson.write(result, warnings.stream().distinct().toList(), out);
        } else {
            err.println();
            err.flush();
            AnalysisText.write(result, out);
        }
        out.flush();
        return 0;
    }
}
