package io.fenceline.cli.access;

import io.fenceline.cli.serve.Secrets;
import io.fenceline.console.access.Grant;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code fenceline user}. */
@Command(
        name = "user",
        description = "Adds, lists and revokes the people who sign in to the console.",
        footer = {"", "Example:", "  fenceline user add inspector --role regulator --site riverside"})
public final class UserCommand extends CredentialCommands {
    UserCommand() {
        super(Grant.Kind.USER);
    }

    @Command(
            name = "add",
            description = "Adds a user, and prints a new password unless one is given.",
            footer = {"", "Example:", "  fenceline user add inspector --role regulator --site riverside"})
    void add(
            @Mixin RoleOptions options,
            @Option(
                            names = "--password-file",
                            paramLabel = "FILE",
                            description = "Holds the password. It can also be FENCELINE_PASSWORD.")
                    @Nullable
                    Path file,
            @Mixin StoreOptions store)
            throws IOException, InterruptedException {
        Grant user = options.grant(Grant.Kind.USER);
        String password = file == null ? Secrets.find("PASSWORD") : Secrets.read(file);
        if (password == null) {
            addWithNewSecret(user, store);
            return;
        }
        sayAdded(
                store.change(true, credentials -> {
                    credentials.add(user, password);
                    return user;
                }),
                "");
    }
}
