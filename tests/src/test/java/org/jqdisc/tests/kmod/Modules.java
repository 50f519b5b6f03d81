package org.jqdisc.tests.kmod;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jqdisc.kmod.Algorithm;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.ModuleCache;
import org.jqdisc.kmod.source.SourceTree;
import org.jqdisc.tests.Guest;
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
        var files = Map.of("Kbuild", "obj-m := harsh.o\n", "harsh.c", Rig.resource("harsh.c"));
        Path built = CACHE.build(Guest.kernel(guest.series()), "harsh", new SourceTree(new TreeMap<>(files)));
        return "[ -d /sys/module/harsh ] || insmod '" + built.resolve("harsh.ko") + "'";
    }
}
