package org.jqdisc.cli.lab;

import picocli.CommandLine.Command;

/** {@code jqdisc lab}. */
@Command(name = "lab", description = "Measure qdiscs under real TCP.")
public final class LabCommand {}
