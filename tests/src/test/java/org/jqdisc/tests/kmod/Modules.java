package org.jqdisc.tests.kmod;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.ModuleCache;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.tests.Guest;
import org.jqdisc.vm.Cache;

/** The modules of a guest's kernel that are ours. */
final class Modules {
    private static final ModuleCache CACHE = new ModuleCache(Cache.standard(), System.err::println);

    private Modules() {}

    /** Our kinds, less those that the guest's kernel has itself. */
    static List<Algorithm> ours(Guest guest) {
        Path built = directory(guest);
        return Algorithms.all().stream()
                .filter(kind -> Files.exists(built.resolve("sch_" + kind + ".ko")))
                .toList();
    }

    static Path directory(Guest guest) {
        return CACHE.modulesFor(Guest.kernel(guest.series()));
    }
}
