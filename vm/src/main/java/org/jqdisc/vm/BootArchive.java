package org.jqdisc.vm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.jqdisc.vm.Shell.quote;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The initramfs of one run: busybox, the guest's scripts, the modules, and the command. */
final class BootArchive {
    /** Where the guest's init puts the archive's {@code jqdisc} directory. */
    static final String GUEST_DIRECTORY = "/run/jqdisc";

    private final Settings settings;
    private final Path tree;

    private BootArchive(Settings settings, Path tree) {
        this.settings = settings;
        this.tree = tree;
    }

    static HostProgram busybox() {
        HostProgram busybox = HostProgram.find("busybox", "busybox-static");
        try {
            if (Elf.isDynamicProgram(busybox.path().toRealPath())) {
                throw new VmException(busybox.path() + " needs shared libraries, which a booting guest lacks.\n"
                        + "Replace it with: sudo apt-get install busybox-static");
            }
        } catch (IOException e) {
            throw VmException.of("read busybox", e, "Install it with: sudo apt-get install busybox-static");
        }
        return busybox;
    }

    /** Writes the archive into {@code scratch}. The guest ends each output stream with {@code endMark}. */
    static Path write(Settings settings, List<String> command, String endMark, Path scratch) throws IOException {
        HostProgram busybox = busybox();
        var archive = new BootArchive(settings, scratch.resolve("tree"));
        archive.program("init", FileTrees.resource("init.sh"));
        Path guestBusybox = settings.kernel()
                .guestRoot()
                .map(root -> root.resolve("usr/bin/busybox"))
                .orElse(busybox.path());
        archive.program("jqdisc/busybox", Files.readAllBytes(guestBusybox));
        archive.program("jqdisc/supervise", FileTrees.resource("supervise.sh"));
        Files.writeString(archive.file("jqdisc/settings"), archive.variables(endMark));
        Files.writeString(archive.file("jqdisc/command"), archive.launch(command));
        archive.addLauncher();
        archive.addModules();
        return archive.pack(busybox, scratch);
    }

    private String variables(String endMark) throws IOException {
        Optional<Path> root = settings.kernel().guestRoot();
        return "release=" + quote(settings.kernel().release())
                + "\nmodules=" + quote(settings.kernel().modules().toRealPath().toString())
                + "\nroot=" + quote(root.isPresent() ? root.get().toRealPath().toString() : "")
                + "\ntriplet=" + settings.kernel().architecture().triplet()
                + "\nloader=" + settings.kernel().architecture().loader()
                + "\nend_mark=" + quote(endMark)
                + "\nset -- "
                + quote(settings.shares().stream().map(Path::toString).toList())
                + "\n";
    }

    /** Run by the host's shell, as busybox's would put its own applets before the programs on PATH. */
    private String launch(List<String> command) {
        var script = new StringBuilder();
        settings.environment().forEach((name, value) -> script.append("export " + name + "=" + quote(value) + "\n"));
        Architecture architecture = settings.kernel().architecture();
        String remedy = architecture.isNative()
                ? "The guest runs the programs of the host: install it there."
                : "An " + architecture + " guest has only busybox, ip, tc and modprobe: name a program built for it.";
        return script
                + "jqdisc_remedy=" + quote(remedy) + "\n"
                + "PATH=" + GUEST_DIRECTORY + "/bin:$PATH\n"
                + "set -- " + quote(settings.directory().toString()) + " " + quote(command) + "\n"
                + new String(FileTrees.resource("launch.sh"), ISO_8859_1);
    }

    private void addLauncher() throws IOException {
        String launcher = System.getProperty("jqdisc.launcher");
        if (launcher != null && settings.kernel().architecture().isNative()) {
            Files.createSymbolicLink(
                    file("jqdisc/bin/jqdisc"), Path.of(launcher).toAbsolutePath());
        }
    }

    private void addModules() throws IOException {
        for (Path module : FileTrees.list(BootModules.of(settings.kernel()), "*.ko")) {
            Files.copy(module, file("modules/" + module.getFileName()));
        }
        Map<String, String> rules = new LinkedHashMap<>();
        for (Path directory : settings.moduleDirectories()) {
            for (Path module : FileTrees.list(directory, "*.ko")) {
                String name = "modules/" + BootModules.nameOf(module) + ".ko";
                Files.copy(module, file("jqdisc/" + name), REPLACE_EXISTING);
                rules.put(name, ModprobeRules.of(module, GUEST_DIRECTORY + "/" + name));
            }
        }
        Files.writeString(file("jqdisc/modprobe.conf"), String.join("", rules.values()));
        if (settings.links()) {
            Files.copy(WireDriver.of(settings.kernel()), file("jqdisc/wire.ko"));
            program("jqdisc/links", FileTrees.resource("links.sh"));
        }
    }

    private Path pack(HostProgram busybox, Path scratch) throws IOException {
        Path names = scratch.resolve("names");
        try (Stream<Path> files = Files.walk(tree)) {
            Files.write(
                    names,
                    files.skip(1).map(file -> tree.relativize(file).toString()).toList());
        }
        Path archive = scratch.resolve("initramfs");
        HostProgram.Outcome outcome = busybox.filter(tree, names, archive, "cpio", "-o", "-H", "newc", "-R", "0:0");
        if (outcome.status() != 0) {
            throw new IOException(outcome.complaint());
        }
        return archive;
    }

    private void program(String name, byte[] content) throws IOException {
        Files.setPosixFilePermissions(Files.write(file(name), content), PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    private Path file(String name) throws IOException {
        Path file = tree.resolve(name);
        Files.createDirectories(file.resolve("..").normalize());
        return file;
    }
}
