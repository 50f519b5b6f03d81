package org.jqdisc.kmod.tc;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.KmodException;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.FileTrees;
import org.jqdisc.vm.Machine;

/** Our plug-ins for a guest's tc, without installing them on the host. */
public record GuestPlugins(Cache cache, Consumer<String> progress) {
    /** Does nothing if the host has no tc that takes plug-ins. */
    public Machine.Builder addTo(Machine.Builder machine) {
        StockTc.find()
                .ifPresent(tc -> machine.environment(
                        StockTc.LIBRARY_VARIABLE, library(tc).toString()));
        return machine;
    }

    /** A directory to stand in for tc's own: our plug-ins, and links to whatever else that one holds. */
    public Path library(StockTc tc) {
        List<KindSpec> kinds = Algorithms.all().stream().map(Algorithm::kind).toList();
        List<String> sources =
                kinds.stream().map(kind -> Plugins.source(kind).digest()).toList();
        List<Path> others = contents(tc.library());
        return cache.entry("tc/" + Cache.digest(sources.toString(), others.toString()), into -> {
            progress.accept("Building the plug-ins for tc");
            kinds.forEach(kind -> Plugins.build(kind, into));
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
