package org.jqdisc.kmod.install;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jqdisc.internal.host.KernelFiles;
import org.jqdisc.kmod.KmodException;
import org.jqdisc.vm.HostProgram;

/** The program {@code dkms}. Packages are named as NAME/VERSION. */
public final class Dkms {
    private Dkms() {}

    public static boolean isPresent() {
        return HostProgram.lookUp("dkms").isPresent();
    }

    /** What DKMS has done with a package for the running kernel. */
    static String status(String name) {
        return attempt(List.of("status", name, "-k", KernelFiles.release())).output();
    }

    /** The files of a module that DKMS has built from a package, by the kernel's release. */
    static Map<String, Path> builds(String name, String module) {
        Path tree = Path.of("/var/lib/dkms", name);
        Map<String, Path> builds = new TreeMap<>();
        // Each is RELEASE/ARCHITECTURE/module/FILE.
        try (Stream<Path> files = Files.find(
                tree,
                4,
                (file, facts) ->
                        tree.relativize(file).toString().matches("[^/]+/[^/]+/module/" + module + "\\.ko.*"))) {
            files.forEach(file -> builds.put(tree.relativize(file).getName(0).toString(), file));
        } catch (IOException | UncheckedIOException goneOrUnreadable) {
            // Then there is nothing to judge.
        }
        return builds;
    }

    static void run(List<String> arguments, String remedy) {
        HostProgram.Outcome outcome = attempt(arguments);
        if (outcome.status() != 0) {
            throw failure(arguments, outcome, remedy);
        }
    }

    /** Succeeds if the package is gone already. */
    static Step remove(String name) {
        List<String> arguments = List.of("remove", name, "--all");
        return new Step("run dkms " + String.join(" ", arguments), () -> {
            if (!isPresent()) {
                throw new KmodException(name + " was installed through DKMS, which is gone.\n"
                        + "Bring it back with: sudo apt-get install dkms");
            }
            HostProgram.Outcome outcome = attempt(arguments);
            if (outcome.status() != 0
                    && attempt(List.of("status", name)).output().contains(name)) {
                throw failure(arguments, outcome, "Run that command to see more.");
            }
        });
    }

    private static HostProgram.Outcome attempt(List<String> arguments) {
        return HostProgram.find("dkms", "dkms").attempt(Path.of("/"), arguments);
    }

    private static KmodException failure(List<String> arguments, HostProgram.Outcome outcome, String remedy) {
        String complaint = outcome.output()
                .lines()
                .filter(line -> line.startsWith("Error! "))
                .findFirst()
                .orElseGet(outcome::complaint);
        return new KmodException("\"dkms " + String.join(" ", arguments) + "\" failed: " + complaint + "\n" + remedy);
    }
}
