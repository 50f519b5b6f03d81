package org.jqdisc.cli.vm;

import picocli.CommandLine.Command;

/** {@code jqdisc vm}. */
@Command(name = "vm", description = "Run a command in a virtual machine.")
public final class VmCommand {}
