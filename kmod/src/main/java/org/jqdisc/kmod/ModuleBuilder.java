package org.jqdisc.kmod;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jqdisc.kmod.source.SourceTree;
import org.jqdisc.vm.FileTrees;
import org.jqdisc.vm.HostProgram;

/**
 * Compiles a source tree with the kernel's own build system.
 *
 * @param strict whether to run with {@code W=1} and sparse, and to fail on any warning about our files
 */
public record ModuleBuilder(KernelHeaders headers, boolean strict) {
    /**
     * Puts the {@code .ko} files in a directory and returns their paths. A kind that the kernel has itself yields none.
     * The work is done elsewhere, because Kbuild cannot cope with every path.
     */
    public List<Path> build(SourceTree tree, Path output) {
        return Scratch.use(work -> {
            tree.writeTo(work);
            check(headers.toolchain().makeModules(work, arguments(work)), work);
            return deliver(FileTrees.list(work, "*.ko"), output);
        });
    }

    private List<String> arguments(Path work) {
        List<String> arguments = new ArrayList<>(List.of(
                "-s", "-j" + Runtime.getRuntime().availableProcessors(), "KCPPFLAGS=-ffile-prefix-map=" + work + "=."));
        if (strict) {
            HostProgram.find("sparse", "sparse");
            arguments.addAll(List.of("W=1", "C=1"));
        }
        return arguments;
    }

    private void check(HostProgram.Outcome outcome, Path work) {
        String prefix = work + "/";
        if (outcome.status() != 0) {
            throw new KmodException("cannot build the modules for " + headers.name() + ": "
                    + outcome.complaint().replace(prefix, "")
                    + "\nThey need Linux 5.15 or later, its complete headers, and the compiler that built it.");
        }
        Optional<String> warning = outcome.output()
                .lines()
                .map(line -> line.replace(prefix, ""))
                .filter(ModuleBuilder::isOurWarning)
                .findFirst();
        if (strict && warning.isPresent()) {
            throw new KmodException("the build for " + headers.name() + " warns: " + warning.get());
        }
    }

    /** Ours are the files with no directory; a sparse that is older than the kernel finds fault with its headers. */
    private static boolean isOurWarning(String line) {
        return line.matches("(\\./)?\\w+\\.[ch]:[\\d:]+ (warning|error): .*") || line.startsWith("WARNING: modpost");
    }

    private static List<Path> deliver(List<Path> modules, Path output) {
        try {
            Files.createDirectories(output);
            List<Path> delivered = new ArrayList<>();
            for (Path module : modules) {
                delivered.add(Files.copy(module, output.resolve(module.getFileName()), REPLACE_EXISTING));
            }
            return delivered;
        } catch (IOException e) {
            throw new KmodException("write to " + output, e, "Name another directory with --output.");
        }
    }
}
