package io.fenceline.cli.access;

import io.fenceline.console.access.Grant;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code fenceline token}. */
@Command(
        name = "token",
        description = "Adds, lists and revokes the tokens with which programs use the API.",
        footer = {"", "Example:", "  fenceline token add historian --role engineer"})
public final class TokenCommand extends CredentialCommands {
    TokenCommand() {
        super(Grant.Kind.TOKEN);
    }

    @Command(
            name = "add",
            description = "Adds a token, and prints it.",
            footer = {"", "Example:", "  export FENCELINE_TOKEN=$$(fenceline token add historian --role engineer)"})
    void add(@Mixin RoleOptions options, @Mixin StoreOptions store) throws IOException, InterruptedException {
        addWithNewSecret(options.grant(Grant.Kind.TOKEN), store);
    }
}
