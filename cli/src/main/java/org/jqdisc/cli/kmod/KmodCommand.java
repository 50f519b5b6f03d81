package org.jqdisc.cli.kmod;

import picocli.CommandLine.Command;

/** {@code jqdisc kmod}. */
@Command(
        name = "kmod",
        description = "Generate, build, verify, test and install the kernel modules.",
        subcommands = {
            GenerateCommand.class,
            BuildCommand.class,
            VerifyCommand.class,
            TestCommand.class,
            InstallCommand.class,
            UninstallCommand.class,
            StatusCommand.class
        })
public final class KmodCommand {}
