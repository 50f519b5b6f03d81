package org.jqdisc.tests.kmod;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.ModuleCache;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.Resources;
import org.jqdisc.vm.Cache;

/** The modules of a guest's kernel that the contract is about: ours, and the surroundings in {@code harsh.c}. */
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

    /** A command that loads {@code harsh.c}, unless it is there already. */
    static String loadHarsh(Guest guest) {
        Path built = CACHE.build(Guest.kernel(guest.series()), "harsh", Resources.text(Modules.class, "harsh.c"));
        return "[ -d /sys/module/harsh ] || insmod '" + built.resolve("harsh.ko") + "'";
    }
}
