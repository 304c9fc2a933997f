package io.fenceline.cli.survey;

import picocli.CommandLine.Command;

/** {@code fenceline survey}. */
@Command(
        name = "survey",
        synopsisSubcommandLabel = "KIND",
        description = "Works out an attended test from its sheet, which is CSV or xlsx.",
        footer = {"", "Example:", "  fenceline survey dose examples/surveys/dose.csv"},
        subcommands = {
            TurbineCommand.class,
            SitingCommand.class,
            RoomCommand.class,
            SilencerCommand.class,
            PassByCommand.class,
            SensorCommand.class,
            DoseCommand.class,
        })
public final class SurveyCommand {}
