package org.jqdisc.vm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jqdisc.vm.Toolchain.Compiler;

/** Chooses what builds for a kernel: the host's compiler if it is the kernel's own, and otherwise one from Debian. */
public final class Toolchains {
    /** The compiled programs that Kbuild runs for a module. */
    private static final List<String> KBUILD_PROGRAMS = List.of(
            "scripts/basic/fixdep",
            "scripts/mod/modpost",
            "scripts/mod/modpost.real-lsb-64",
            "scripts/genksyms/genksyms",
            "tools/objtool/objtool",
            "tools/objtool/objtool.real-x86");

    private final Cache cache;
    private final Consumer<String> progress;

    /** {@code progress} hears of each download. */
    public Toolchains(Cache cache, Consumer<String> progress) {
        this.cache = cache;
        this.progress = progress;
    }

    /** The host's tools as they are, for the kernel that it runs. */
    public static Toolchain ofHost(Path headers) {
        boolean isClang = KernelConfig.firstOf(KernelConfig.filesIn(headers))
                .filter(KernelConfig::isClang)
                .isPresent();
        return new Toolchain(
                headers, isClang ? Compiler.CLANG : Compiler.KBUILDS_CHOICE, Optional.empty(), Optional.empty());
    }

    /** What builds modules with these headers. It is fetched into the cache if the host lacks it. */
    public Toolchain of(Path headers) {
        HostProgram.find("make", "make");
        KernelConfig config = configOf(headers);
        try {
            Optional<Architecture> target = config.architecture();
            return target.isPresent()
                    ? choose(headers, config, target.get())
                    : ofHost(HeadersView.of(headers, Optional.empty(), cache));
        } catch (IOException e) {
            throw VmException.of("read the headers in " + headers, e, "Check that they are complete and readable.");
        }
    }

    /** The suite from which a guest of another architecture gets its programs, so that one compiler serves both. */
    static Suite guestSuite(KernelConfig config) {
        return Suite.with(config.gcc(), 0).orElse(Suite.newest());
    }

    /** A gcc for programs that run among those of {@link #guestSuite}. */
    HostProgram crossCompiler(KernelConfig config, Architecture target) {
        Suite suite = guestSuite(config);
        int gcc = Suite.with(config.gcc(), 0).isPresent() ? config.gcc() : suite.newestGcc();
        boolean hasLibc = Files.exists(Path.of("/usr", target.triplet(), "include/stdio.h"));
        return HostProgram.lookUp(target.triplet() + "-gcc-" + gcc)
                .filter(installed -> hasLibc && Suite.ofHost().equals(Optional.of(suite)))
                .orElseGet(() ->
                        CompilerRoot.of(suite, gcc, target, cache, progress).crossCompiler());
    }

    private Toolchain choose(Path headers, KernelConfig config, Architecture target) throws IOException {
        List<Path> programs = programsOf(headers);
        boolean programsRun = programs.stream().allMatch(Toolchains::runsOnHost);
        int glibc = 0;
        for (Path program : programs) {
            glibc = Math.max(glibc, Elf.glibcMinor(program));
        }
        boolean hasOwnGcc =
                HostProgram.lookUp(target.triplet() + "-gcc-" + config.gcc()).isPresent();
        Optional<Suite> suite = Suite.with(config.gcc(), glibc);
        Optional<CompilerRoot> root = Optional.empty();
        if (!(hasOwnGcc && programsRun) && suite.isPresent() && Archive.isKnown()) {
            root = Optional.of(CompilerRoot.of(suite.get(), config.gcc(), target, cache, progress));
        } else if (!programsRun) {
            throw new VmException(
                    "the programs in " + headers + "/scripts need libelf and glibc 2." + glibc
                            + ", and cannot run here.\nInstall libelf1, or build on the system that the headers were made for.");
        }
        Compiler other = config.isClang() ? Compiler.CLANG : Compiler.anyGcc(target);
        return new Toolchain(
                HeadersView.of(headers, root.filter(needed -> !programsRun), cache),
                hasOwnGcc || root.isPresent() ? Compiler.gcc(config.gcc(), target) : other,
                Optional.of(target),
                root);
    }

    private static List<Path> programsOf(Path headers) throws IOException {
        List<Path> programs = new ArrayList<>();
        for (String name : KBUILD_PROGRAMS) {
            Path file = headers.resolve(name);
            if (Files.exists(file) && Elf.isDynamicProgram(file.toRealPath())) {
                if (!Elf.isFor(Architecture.host(), file)) {
                    throw new VmException(file + " is a program for another processor than this machine's.\n"
                            + "Use the linux-kbuild package for "
                            + Architecture.host().debian()
                            + ", or a source tree that was built here.");
                }
                programs.add(file);
            }
        }
        return programs;
    }

    /** ldd says "not found" of a missing library and of a missing version alike. */
    private static boolean runsOnHost(Path program) {
        return !HostProgram.find("ldd", "libc-bin")
                .attempt(Path.of("/"), List.of(program.toString()))
                .output()
                .contains("not found");
    }

    private static KernelConfig configOf(Path headers) {
        return KernelConfig.firstOf(KernelConfig.filesIn(headers))
                .orElseThrow(
                        () -> new VmException(
                                headers
                                        + " has no .config.\nName a configured kernel's headers, or run 'make modules_prepare' there."));
    }
}
