package org.jqdisc.vm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A kernel's headers and the compiler that goes with them, ready to build modules. {@link Toolchains} chooses one. */
public final class Toolchain {
    /**
     * How Kbuild is to call a compiler.
     *
     * @param variables the assignments for make's command line
     * @param needs the programs that the host must have for it, each with its Debian package
     */
    record Compiler(List<String> variables, Map<String, String> needs) {
        static final Compiler KBUILDS_CHOICE = new Compiler(List.of(), Map.of("gcc", "gcc"));
        static final Compiler CLANG =
                new Compiler(List.of("LLVM=1"), Map.of("clang", "clang", "ld.lld", "lld", "llvm-objcopy", "llvm"));

        /** The very gcc that built the kernel. */
        static Compiler gcc(int version, Architecture target) {
            return new Compiler(variables(target.triplet() + "-", "gcc-" + version), Map.of());
        }

        /** For a kernel whose own gcc cannot be had. */
        static Compiler anyGcc(Architecture target) {
            String prefix = target.isNative() ? "" : target.triplet() + "-";
            return new Compiler(variables(prefix, "gcc"), Map.of(prefix + "gcc", "gcc" + target.compilerSuffix()));
        }

        private static List<String> variables(String prefix, String gcc) {
            return List.of("CROSS_COMPILE=" + prefix, "CC=" + prefix + gcc);
        }
    }

    private final Path headers;
    private final Compiler compiler;
    private final Optional<Architecture> target;
    private final Optional<CompilerRoot> root;

    Toolchain(Path headers, Compiler compiler, Optional<Architecture> target, Optional<CompilerRoot> root) {
        this.headers = headers;
        this.compiler = compiler;
        this.target = target;
        this.root = root;
    }

    /** The directory to give {@code make -C}. */
    public Path headers() {
        return headers;
    }

    /** Builds the modules whose source and {@code Kbuild} file are in a directory, with more arguments for make. */
    public HostProgram.Outcome makeModules(Path source, List<String> more) {
        // Type information for BPF would need pahole and the kernel's image.
        List<String> arguments =
                new ArrayList<>(List.of("-C", headers.toString(), "M=" + source, "CONFIG_DEBUG_INFO_BTF_MODULES="));
        arguments.addAll(more);
        arguments.add("modules");
        return make(source, arguments);
    }

    /** Runs make in a directory with this compiler. A variable among the words wins over ours. */
    public HostProgram.Outcome make(Path source, List<String> words) {
        compiler.needs.forEach(HostProgram::find);
        List<String> arguments = new ArrayList<>();
        target.ifPresent(known -> arguments.add("ARCH=" + known.kbuild()));
        arguments.addAll(compiler.variables);
        arguments.addAll(words);
        Map<String, String> environment = root.map(
                        fetched -> Map.of("PATH", fetched.programs() + ":" + HostProgram.searchPath()))
                .orElse(Map.of());
        return HostProgram.find("make", "make").attempt(source, arguments, environment);
    }
}
