package org.jqdisc.vm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jqdisc.vm.HostProgram.Outcome;

/** Fetches Debian packages from the host's sources and unpacks them. Needs no root and installs nothing. */
final class Apt {
    /** Names the packages to fetch. It is asked again if the package lists had to be renewed. */
    @FunctionalInterface
    interface Choice {
        List<String> packages();
    }

    /** The hooks of an update tidy the host's own cache, which is not ours to touch. */
    private static final String PRIVATE_CONFIGURATION = """
            #clear APT::Update::Pre-Invoke;
            #clear APT::Update::Post-Invoke;
            #clear APT::Update::Post-Invoke-Success;
            Acquire::Languages "none";
            Dir::Cache::pkgcache "";
            Dir::Cache::srcpkgcache "";
            """;

    private final Path target;
    private final Path scratch;
    private final Consumer<String> progress;
    private final List<String> options = new ArrayList<>();

    Apt(Path target, Consumer<String> progress) {
        this.target = target;
        this.scratch = target.resolve(".apt");
        this.progress = progress;
    }

    /** Unpacks the packages that {@code choice} names, which may ask {@link #dependencies}. */
    void unpack(Choice choice, String remedy) throws IOException {
        if (HostProgram.lookUp("apt-get").isEmpty()) {
            throw new VmException("apt-get is not installed, so Debian's kernels cannot be fetched.\n"
                    + "Name a kernel image instead: --kernel /boot/vmlinuz-RELEASE");
        }
        Files.createDirectories(scratch.resolve("lists/partial"));
        try {
            download(choice.packages());
        } catch (VmException emptyOrStaleLists) {
            Outcome update = usePrivateLists();
            try {
                download(choice.packages());
            } catch (VmException e) {
                String cause = update.status() == 0 ? "" : " (" + update.complaint() + ")";
                throw new VmException(e.getMessage() + cause + "\n" + remedy, e);
            }
        }
        HostProgram dpkg = HostProgram.find("dpkg-deb", "dpkg");
        for (Path archive : FileTrees.list(scratch, "*.deb")) {
            dpkg.run(scratch, "-x", archive.toString(), target.toString());
        }
        FileTrees.delete(scratch);
    }

    /** The names of all packages that start so. */
    List<String> namesFrom(String prefix) {
        return apt("apt-cache", List.of("pkgnames", prefix)).output().lines().toList();
    }

    /** The names that a package depends on. */
    List<String> dependencies(String name) {
        return Stream.of(field(name, "Depends").split(",", -1))
                .map(dependency -> dependency.strip().split(" ", 2)[0])
                .toList();
    }

    private String field(String name, String field) {
        Outcome shown = apt("apt-cache", List.of("show", "--no-all-versions", name));
        return shown.output()
                .lines()
                .filter(line -> line.startsWith(field + ": "))
                .map(line -> line.substring(field.length() + 2))
                .findFirst()
                .orElseThrow(() -> new VmException("apt's sources have no package " + name));
    }

    private void download(List<String> packages) throws IOException {
        for (Path earlier : FileTrees.list(scratch, "*.deb")) {
            Files.delete(earlier);
        }
        progress.accept("Downloading " + String.join(", ", packages));
        Outcome outcome = apt(
                "apt-get",
                Stream.concat(Stream.of("download", "-qq"), packages.stream()).toList());
        if (outcome.status() != 0) {
            throw new VmException("cannot download " + String.join(", ", packages) + ": " + outcome.complaint());
        }
    }

    /** The update may fail for a source that does not matter, so only the next download can judge it. */
    private Outcome usePrivateLists() throws IOException {
        progress.accept("Fetching package lists");
        Path configuration = Files.writeString(scratch.resolve("apt.conf"), PRIVATE_CONFIGURATION);
        options.addAll(List.of("-c", configuration.toString(), "-o", "Dir::State::Lists=" + scratch.resolve("lists")));
        return apt("apt-get", List.of("update", "-qq", "--error-on=any"));
    }

    private Outcome apt(String program, List<String> arguments) {
        return HostProgram.find(program, "apt")
                .attempt(
                        scratch,
                        Stream.concat(options.stream(), arguments.stream()).toList());
    }
}
