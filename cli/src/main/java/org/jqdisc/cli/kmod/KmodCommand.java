package org.jqdisc.cli.kmod;

import picocli.CommandLine.Command;

/** {@code jqdisc kmod}. */
@Command(
        name = "kmod",
        description = "Generate, build and verify the kernel modules.",
        subcommands = {GenerateCommand.class, BuildCommand.class, VerifyCommand.class})
public final class KmodCommand {}
