package org.jqdisc.cli.kmod;

import java.nio.file.Path;
import org.jqdisc.cli.common.Invocation;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.kmod.install.Installer;
import org.jqdisc.kmod.install.SigningKey;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code jqdisc kmod install}. */
@Command(
        name = "install",
        description = "Install the modules, through DKMS if it is there, and tc's plug-ins.",
        sortOptions = false)
final class InstallCommand implements Runnable {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    KindNames kinds = new KindNames();

    @Option(names = "--dry-run", description = "Print the steps, and change nothing.")
    boolean dryRun;

    @Option(names = "--key", paramLabel = "FILE", description = "Sign with this private key, in PEM.")
    @Nullable
    Path key;

    @Option(names = "--certificate", paramLabel = "FILE", description = "That key's X.509 certificate, in DER.")
    @Nullable
    Path certificate;

    @Option(names = "--from", paramLabel = "DIR", description = "Install what 'kmod build' has made, without DKMS.")
    @Nullable
    Path prebuilt;

    @Override
    public void run() {
        if ((key == null) != (certificate == null)) {
            throw new IllegalArgumentException("signing takes both --key and --certificate; add the other");
        }
        Terminal terminal = Invocation.terminalOf(spec);
        SigningKey signer = key == null || certificate == null ? null : new SigningKey(key, certificate);
        var installer = new Installer(signer, prebuilt, terminal::report, terminal::complain);
        if (dryRun) {
            installer.describe(kinds.algorithms());
        } else {
            installer.install(kinds.algorithms());
        }
    }
}
