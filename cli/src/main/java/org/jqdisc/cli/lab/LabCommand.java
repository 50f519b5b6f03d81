package org.jqdisc.cli.lab;

import picocli.CommandLine.Command;

/** {@code jqdisc lab}. */
@Command(
        name = "lab",
        description = "Measure qdiscs under real TCP.",
        subcommands = {ListCommand.class, RunCommand.class, ReportCommand.class, BenchCommand.class})
public final class LabCommand {}
