package io.fenceline.cli.access;

import io.fenceline.console.access.Credential;
import io.fenceline.console.access.Credentials;
import io.fenceline.console.access.Grant;
import io.fenceline.schemas.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What the commands for users, tokens and MQTT logins have in common. */
@SuppressWarnings("NullAway.Init") // picocli fills the field.
abstract class CredentialCommands {
    private final Set<Grant.Kind> kinds;

    @Spec
    private CommandSpec command;

    CredentialCommands(Grant.Kind... kinds) {
        this.kinds = Set.of(kinds);
    }

    @Command(
            name = "list",
            description = "Lists them, with those that were revoked.",
            footer = {"", "Example:", "  fenceline ${PARENT-COMMAND-NAME} list --data /var/lib/fenceline"})
    void list(@Mixin StoreOptions store) throws IOException, InterruptedException {
        List<Credential> all = store.read(Credentials::all);
        PrintWriter out = command.commandLine().getOut();
        String layout = "%-20s %-10s %-20s %-20s %s%n";
        out.printf(layout, "NAME", "ROLE", "ADDED", "REVOKED", "REACHES");
        for (Credential credential : all) {
            Grant grant = credential.grant();
            if (kinds.contains(grant.kind())) {
                out.printf(
                        layout,
                        grant.name(),
                        Objects.toString(grant.role(), grant.kind().toString()),
                        time(credential.addedAt()),
                        time(credential.revokedAt()),
                        reach(grant));
            }
        }
        out.flush();
    }

    private static String time(@Nullable Instant time) {
        return time == null ? "-" : time.truncatedTo(ChronoUnit.SECONDS).toString();
    }

    private static String reach(Grant grant) {
        return (grant.sites().isEmpty() ? "all sites" : String.join(", ", grant.sites()))
                + (grant.sources().isEmpty() ? "" : ": " + String.join(", ", grant.sources()));
    }

    @Command(
            name = "revoke",
            description = "Ends one at once, with its sessions and connections. Its name is then free.",
            footer = {"", "Example:", "  fenceline ${PARENT-COMMAND-NAME} revoke contractor --data /var/lib/fenceline"})
    void revoke(@Parameters(paramLabel = "NAME", description = "Its name.") String name, @Mixin StoreOptions store)
            throws IOException, InterruptedException {
        Credential revoked = store.change(false, credentials -> {
            Credential found = credentials
                    .find(name)
                    .filter(it -> kinds.contains(it.grant().kind()))
                    .orElseThrow(() -> new InputException("no " + command.name() + " named '" + name
                            + "' is in force; see 'fenceline " + command.name() + " list'"));
            credentials.revoke(found);
            return found;
        });
        command.commandLine().getErr().println("Revoked the " + revoked + ".");
    }

    /** Prints the new secret alone on standard output, for a script to take. */
    void addWithNewSecret(Grant grant, StoreOptions store) throws IOException, InterruptedException {
        String secret = store.change(true, credentials -> credentials.add(grant));
        sayAdded(grant, " Its secret is shown only this once:");
        command.commandLine().getOut().println(secret);
    }

    void sayAdded(Grant grant, String more) {
        command.commandLine()
                .getErr()
                .println("Added the " + grant.kind() + " " + grant.name() + ", for " + reach(grant) + "." + more);
    }
}
