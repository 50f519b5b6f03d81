package org.jqdisc.vm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jqdisc.vm.HostProgram.Outcome;

/**
 * Debian's packages of one suite and architecture. It reads them through an apt configuration of its own in the cache, so
 * it needs no root and changes nothing in the system. Threads and processes may share it.
 */
public final class Archive {
    private static final Duration FRESH = Duration.ofHours(1);
    private static final Duration RETRY = Duration.ofMinutes(1);

    /** Only the host's ways to reach a mirror carry over. Its hooks, pins and installed packages are not ours. */
    private static final String CONFIGURATION = """
            #clear APT::Update;
            #clear APT::Default-Release;
            #clear APT::Architectures;
            APT::Architecture "%2$s";
            APT::Architectures { "%2$s"; };
            APT::Install-Recommends "false";
            APT::Install-Suggests "false";
            APT::Get::AllowUnauthenticated "false";
            Acquire::AllowInsecureRepositories "false";
            Acquire::ForceHash "SHA256";
            Acquire::GzipIndexes "false";
            Dir::Etc::sourcelist "%1$s/sources.list";
            Dir::Etc::sourceparts "%1$s/empty";
            Dir::Etc::preferences "%1$s/empty/preferences";
            Dir::Etc::preferencesparts "%1$s/empty";
            Dir::State::lists "%1$s/lists";
            Dir::State::status "/dev/null";
            Dir::State::extended_states "%1$s/empty/states";
            Dir::Cache "%1$s";
            Dir::Cache::archives "%1$s/empty";
            Dir::Cache::pkgcache "pkgcache.bin";
            Dir::Cache::srcpkgcache "";
            Dir::Log::Planner "";
            """;

    private final Suite suite;
    private final Architecture architecture;
    private final Cache cache;
    private final Consumer<String> progress;
    private final String name;
    private final Path directory;

    public Archive(Suite suite, Architecture architecture, Cache cache, Consumer<String> progress) {
        this.suite = suite;
        this.architecture = architecture;
        this.cache = cache;
        this.progress = progress;
        // Unlike other entries this one is rewritten, so users who share a cache each need their own.
        this.name = "apt/" + suite + "-" + architecture.debian() + "-" + userId();
        this.directory = cache.root().resolve(name);
    }

    /** Whether the host's apt names a mirror of Debian. */
    public static boolean isKnown() {
        return Mirror.ofHost().isPresent();
    }

    /** The names of all packages that start so. */
    public List<String> namesFrom(String prefix) {
        return withLists(() -> apt("apt-cache", List.of("pkgnames", prefix)))
                .lines()
                .toList();
    }

    public boolean has(String packageName) {
        return namesFrom(packageName).contains(packageName);
    }

    /** One field of a package's description, or nothing. */
    public String field(String packageName, String field) {
        return withLists(() -> apt("apt-cache", List.of("show", "--no-all-versions", packageName)))
                .lines()
                .filter(line -> line.startsWith(field + ": "))
                .map(line -> line.substring(field.length() + 2))
                .findFirst()
                .orElse("");
    }

    /** The names that a package depends on, of alternatives only the first. */
    public List<String> dependencies(String packageName) {
        return Stream.of(field(packageName, "Depends").split(",", -1))
                .map(dependency -> dependency.strip().split("[ :]", 2)[0])
                .toList();
    }

    /** Unpacks just these packages. */
    public void unpack(List<String> packages, Path into) {
        fetch("download", packages, into);
    }

    /** Unpacks these packages and all that they depend on. */
    public void unpackWithDependencies(List<String> packages, Path into) {
        fetch("install", packages, into);
    }

    private void fetch(String command, List<String> packages, Path into) {
        List<String> query = new ArrayList<>(List.of(command, "-qq", "--print-uris"));
        query.addAll(packages);
        String what = String.join(", ", packages);
        withLists(() -> {
            List<Path> files;
            try {
                files = download(query, what);
            } catch (VmException withdrawnOrDamaged) {
                update();
                files = download(query, what);
            }
            DebianPackage.extract(files, into);
            for (Path file : files) {
                Files.delete(file);
            }
            return into;
        });
    }

    private List<Path> download(List<String> query, String what) throws IOException {
        return new Download(apt("apt-get", query), directory.resolve("downloads")).run(options(), what, progress);
    }

    private <T> T withLists(Cache.Task<T> task) {
        return cache.exclusively(name, () -> {
            try {
                configure();
                if (!Files.exists(expiry())
                        || Files.getLastModifiedTime(expiry()).toInstant().isBefore(Instant.now())) {
                    update();
                }
                return task.run();
            } catch (VmException e) {
                throw e.orAdvise("Check the network and apt's sources, then try again.");
            }
        });
    }

    private void configure() throws IOException {
        for (String part : List.of("lists/partial", "empty/partial", "downloads")) {
            Files.createDirectories(directory.resolve(part));
        }
        Files.writeString(directory.resolve("apt.conf"), CONFIGURATION.formatted(directory, architecture.debian()));
    }

    private void update() throws IOException {
        Mirror mirror = Mirror.ofHost()
                .orElseThrow(() -> new VmException("this machine's apt names no mirror of Debian to fetch " + suite
                        + " from.\nUse a Debian host, or name a kernel by its path: --kernel PATH"));
        if (!Files.exists(Mirror.KEYRING)) {
            throw new VmException("Debian's keys are not in " + Mirror.KEYRING
                    + ".\nInstall them with: sudo apt-get install debian-archive-keyring");
        }
        Files.writeString(directory.resolve("sources.list"), mirror.sources(suite, architecture));
        progress.accept("Fetching the package lists of " + suite + " for " + architecture);
        Outcome outcome = attempt("apt-get", List.of("update", "-qq", "--error-on=any"));
        if (outcome.status() != 0) {
            // A mirror may lack the backports, which then need not stand in the way of the rest.
            if (FileTrees.list(directory.resolve("lists"), "*_" + suite + "_main_*_Packages*")
                    .isEmpty()) {
                throw new VmException("cannot fetch the package lists of " + suite + ": " + outcome.complaint());
            }
            progress.accept("Some lists are missing or old: " + outcome.complaint());
        }
        Instant due = Instant.now().plus(outcome.status() == 0 ? FRESH : RETRY);
        Files.setLastModifiedTime(Files.writeString(expiry(), ""), FileTime.from(due));
    }

    /** A file whose time says when the lists are to be fetched again. */
    private Path expiry() {
        return directory.resolve("expiry");
    }

    private String apt(String program, List<String> arguments) {
        Outcome outcome = attempt(program, arguments);
        if (outcome.status() != 0) {
            throw new VmException("cannot read " + suite + " for " + architecture + ": " + outcome.complaint());
        }
        return outcome.output();
    }

    private Outcome attempt(String program, List<String> arguments) {
        return HostProgram.find(program, "apt")
                .attempt(
                        directory,
                        Stream.concat(options().stream(), arguments.stream()).toList());
    }

    /** A user in a container may have no name. */
    private static Object userId() {
        try {
            return Files.getAttribute(Path.of("/proc/self"), "unix:uid");
        } catch (IOException noProc) {
            return System.getProperty("user.name");
        }
    }

    private List<String> options() {
        return List.of("-c", directory.resolve("apt.conf").toString());
    }
}
