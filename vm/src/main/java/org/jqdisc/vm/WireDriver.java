package org.jqdisc.vm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Builds the driver of the guest's links, once for each kernel. */
final class WireDriver {
    private static final String MODULE = "jqdisc_wire";

    private WireDriver() {}

    static Path of(Kernel kernel) {
        String source = new String(FileTrees.resource(MODULE + ".c"), UTF_8);
        return kernel.derived("wire-" + Cache.digest(source), into -> build(kernel, source, into))
                .resolve(MODULE + ".ko");
    }

    private static void build(Kernel kernel, String source, Path into) throws IOException {
        Toolchain toolchain = kernel.toolchain();
        kernel.report("Building the link driver for " + kernel);
        Path work = Files.createDirectory(into.resolve("build"));
        Files.writeString(work.resolve(MODULE + ".c"), source);
        Files.write(work.resolve("Kbuild"), FileTrees.resource("Kbuild"));
        HostProgram.Outcome outcome = toolchain.makeModules(work, List.of());
        if (outcome.status() != 0) {
            throw new VmException("cannot build the link driver for " + kernel + ": " + outcome.complaint()
                    + "\nInstall the compiler that built this kernel, and keep spaces out of the cache's path"
                    + " (JQDISC_CACHE).");
        }
        Files.move(work.resolve(MODULE + ".ko"), into.resolve(MODULE + ".ko"));
        FileTrees.delete(work);
    }
}
