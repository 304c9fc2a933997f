package io.fenceline.cli.access;

import io.fenceline.console.access.Grant;
import io.fenceline.console.access.Role;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The name, role and sites of a new user or token. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RoleOptions {
    @Parameters(paramLabel = "NAME", description = "The name that the audit trail will show.")
    private String name;

    @Option(
            names = "--role",
            paramLabel = "ROLE",
            required = true,
            description = "operator (everything), engineer (reads) or regulator (reads, acknowledges).")
    private Role role;

    @Option(names = "--site", paramLabel = "ID", split = ",", description = "Only these sites (default: all).")
    private List<String> sites = new ArrayList<>();

    Grant grant(Grant.Kind kind) {
        return new Grant(kind, name, role, sites, List.of());
    }
}
