package io.fenceline.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import io.fenceline.schemas.InputException;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fenceline notify-test}. */
@Command(
        name = "notify-test",
        description = "Has the server send a test message to each receiver of a site, and says how it went.",
        footer = {"", "Example:", "  fenceline notify-test --site riverside"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class NotifyTestCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Option(names = "--site", paramLabel = "ID", required = true, description = "The site's id.")
    private String site;

    @Mixin
    private ServerOptions server;

    @Override
    public Integer call() throws IOException, InterruptedException {
        JsonNode tests = server.client().post("/api/v1/sites/" + ServerClient.encoded(site) + "/deliveries/test");
        if (tests.isEmpty()) {
            throw new InputException("the site file of " + site + " names no receiver under 'notify' or 'reports'");
        }
        for (JsonNode test : tests) {
            command.commandLine()
                    .getOut()
                    .println(test.path("receiver").asText() + ": "
                            + test.at("/attempts/0/outcome").asText("not tried; is the role notify running?"));
        }
        return tests.valueStream().allMatch(test -> test.path("status").asText().equals("delivered")) ? 0 : 1;
    }
}
