package io.fenceline.cli.access;

import io.fenceline.console.access.Grant;
import io.fenceline.schemas.InputException;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fenceline mqtt-login}. */
@Command(
        name = "mqtt-login",
        description = "Adds, lists and revokes the logins of agents and devices on the embedded MQTT broker.",
        footer = {"", "Example:", "  fenceline mqtt-login add east-fence --site riverside --source p1,mast"})
public final class MqttLoginCommand extends CredentialCommands {
    MqttLoginCommand() {
        super(Grant.Kind.AGENT, Grant.Kind.BRIDGE);
    }

    @Command(
            name = "add",
            description = "Adds a login that reaches only its own sources' topics, and prints its password.",
            footer = {"", "Example:", "  fenceline mqtt-login add east-fence --site riverside --source p1,mast"})
    void add(
            @Parameters(paramLabel = "NAME", description = "The MQTT user name.") String name,
            @Option(names = "--site", paramLabel = "ID", description = "The site.") @Nullable String site,
            @Option(names = "--source", paramLabel = "ID", split = ",", description = "Its monitors, masts and units.")
                    @Nullable
                    List<String> sources,
            @Option(names = "--bridge", description = "For the role bridge in another process: it reaches every topic.")
                    boolean bridge,
            @Mixin StoreOptions store)
            throws IOException, InterruptedException {
        if (bridge && (site != null || sources != null)) {
            throw new InputException("--bridge reaches every topic, so it takes no --site or --source");
        }
        addWithNewSecret(
                new Grant(
                        bridge ? Grant.Kind.BRIDGE : Grant.Kind.AGENT,
                        name,
                        null,
                        site == null ? List.of() : List.of(site),
                        sources == null ? List.of() : sources),
                store);
    }
}
