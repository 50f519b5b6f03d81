package org.jqdisc.kmod.tc;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.KmodException;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.FileTrees;
import org.jqdisc.vm.HostProgram;
import org.jqdisc.vm.Kernel;
import org.jqdisc.vm.Machine;

/** Our plug-ins for a guest's tc, without installing them on the host. */
public record GuestPlugins(Cache cache, Consumer<String> progress) {
    /** Does nothing if the guest has the host's tc, and that takes no plug-ins. */
    public Machine.Builder addTo(Machine.Builder machine) {
        Kernel kernel = machine.kernel();
        kernel.guestRoot()
                .map(root -> library(
                        root.resolve("usr/lib/" + kernel.architecture().triplet() + "/tc"),
                        root.toString(),
                        kernel::guestCompiler))
                .or(() -> StockTc.find().map(this::library))
                .ifPresent(library -> machine.environment(StockTc.LIBRARY_VARIABLE, library.toString()));
        return machine;
    }

    /** A directory to stand in for tc's own: our plug-ins, and links to whatever else that one holds. */
    public Path library(StockTc tc) {
        return library(tc.library(), "", () -> HostProgram.find("gcc", "gcc"));
    }

    private Path library(Path original, String guestRoot, Supplier<HostProgram> compiler) {
        List<KindSpec> kinds = Algorithms.all().stream().map(Algorithm::kind).toList();
        List<String> sources =
                kinds.stream().map(kind -> Plugins.source(kind).digest()).toList();
        List<Path> others = contents(original);
        return cache.entry("tc/" + Cache.digest(sources.toString(), others + guestRoot), into -> {
            HostProgram gcc = compiler.get();
            progress.accept("Building the plug-ins for tc");
            kinds.forEach(kind -> Plugins.build(kind, into, gcc));
            for (Path other : others) {
                Path link = into.resolve(other.getFileName());
                if (!Files.exists(link, NOFOLLOW_LINKS)) {
                    Files.createSymbolicLink(link, other);
                }
            }
        });
    }

    private static List<Path> contents(Path directory) {
        try {
            return Files.isDirectory(directory) ? FileTrees.list(directory, "*") : List.of();
        } catch (IOException e) {
            throw new KmodException("read " + directory, e, "Name another with " + StockTc.LIBRARY_VARIABLE + ".");
        }
    }
}
