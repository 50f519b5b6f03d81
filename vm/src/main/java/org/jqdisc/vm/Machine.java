package org.jqdisc.vm;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A virtual machine that sees the host's files. Each {@link #run} boots it afresh; runs may overlap. One of another
 * architecture has the programs of {@link Kernel#guestRoot} in place of the host's.
 */
public final class Machine {
    private final Settings settings;

    private Machine(Settings settings) {
        this.settings = settings;
    }

    public static Builder builder(Kernel kernel) {
        return new Builder(kernel);
    }

    /** Fails now, with the remedy, if the host lacks a program that every x86-64 guest needs. */
    public static void checkHost() {
        checkHost(Architecture.X86_64);
    }

    /** The same for the guests of any architecture. */
    public static void checkHost(Architecture architecture) {
        Qemu.program(architecture);
        BootArchive.busybox();
    }

    /** Returns the real path of a directory, and fails now if a guest could not share it. */
    public static Path checkShare(Path directory) {
        Path real = Builder.existing(directory, "share");
        Builder.require(real.getParent() != null, "cannot share the whole of /.\nName the directories to write to.");
        return real;
    }

    /**
     * Boots, runs a command as root, and returns its exit status once all its output is written. The machine ends with
     * the command. The streams are flushed as data arrives, and never closed.
     *
     * @throws VmException with the kernel's log after a warning, an oops, a hang or the time-out
     */
    public int run(List<String> command, InputStream in, OutputStream out, OutputStream err) {
        if (command.isEmpty()) {
            throw new IllegalArgumentException("there is no command to run");
        }
        try (var run = new GuestRun(settings)) {
            return run.execute(command, in, out, err);
        } catch (IOException e) {
            throw VmException.of("run the virtual machine", e, "Check that the temporary directory has room.");
        }
    }

    /** By default: one processor, 1 GiB, real time, the current directory, no shares, no links and no time-out. */
    public static final class Builder {
        private static final Pattern VARIABLE_NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");
        private static final int LEAST_MEGABYTES = 256;
        private static final int MOST_CPUS = 255;

        private final Kernel kernel;
        private final List<Path> shares = new ArrayList<>();
        private final List<Path> moduleDirectories = new ArrayList<>();
        private final List<String> kernelArguments = new ArrayList<>();
        private final Map<String, String> environment = new TreeMap<>();
        private boolean virtualTime;
        private boolean links;
        private int memoryMegabytes = 1024;
        private int cpus = 1;
        private Path directory = Path.of("").toAbsolutePath();
        private @Nullable Duration timeout;

        private Builder(Kernel kernel) {
            this.kernel = kernel;
            environment.put("PATH", kernel.architecture().isNative() ? HostProgram.searchPath() : "/usr/sbin:/usr/bin");
            for (String name : List.of("HOME", "JAVA_HOME", "LANG")) {
                Optional.ofNullable(System.getenv(name)).ifPresent(value -> environment.put(name, value));
            }
        }

        public Kernel kernel() {
            return kernel;
        }

        /** Makes each guest instruction take one nanosecond and skips idle time, so that host load has no effect. */
        public Builder virtualTime(boolean enabled) {
            virtualTime = enabled;
            return this;
        }

        /** Adds eth0 to eth2, which lead to the namespaces peer0 to peer2. Needs the kernel's headers. */
        public Builder links(boolean enabled) {
            links = enabled;
            return this;
        }

        public Builder memoryMegabytes(int megabytes) {
            require(megabytes >= LEAST_MEGABYTES, "a guest needs " + LEAST_MEGABYTES + " MiB, not " + megabytes);
            memoryMegabytes = megabytes;
            return this;
        }

        public Builder cpus(int count) {
            require(count >= 1 && count <= MOST_CPUS, "a guest has 1 to " + MOST_CPUS + " processors, not " + count);
            cpus = count;
            return this;
        }

        /** Lets the guest's writes under this directory reach the host. */
        public Builder share(Path shared) {
            shares.add(checkShare(shared));
            return this;
        }

        /** Makes the {@code .ko} files in this directory load on demand, in preference to the kernel's own. */
        public Builder modules(Path modules) {
            moduleDirectories.add(existing(modules, "load modules from"));
            return this;
        }

        /** Adds to the kernel's command line, after and so overriding the built-in arguments. */
        public Builder kernelArgument(String argument) {
            kernelArguments.add(argument);
            return this;
        }

        /** Sets a variable for the command. Only PATH, HOME, JAVA_HOME and LANG are inherited. */
        public Builder environment(String name, String value) {
            require(isVariableName(name), "'" + name + "' is not the name of an environment variable");
            environment.put(name, value);
            return this;
        }

        /** Passes on every variable of this process that a shell can hold. */
        public Builder inheritEnvironment() {
            System.getenv().forEach((name, value) -> {
                if (isVariableName(name)) {
                    environment.putIfAbsent(name, value);
                }
            });
            return this;
        }

        /** Where the command starts. */
        public Builder directory(Path start) {
            directory = existing(start, "start in");
            return this;
        }

        /** Limits a run, with its boot, by the host's clock. */
        public Builder timeout(Duration limit) {
            require(limit.compareTo(Duration.ZERO) > 0, "a time-out must be longer than zero");
            timeout = limit;
            return this;
        }

        public Machine build() {
            require(!virtualTime || cpus == 1, "virtual time needs exactly one processor, not " + cpus);
            return new Machine(new Settings(
                    kernel,
                    virtualTime,
                    links,
                    memoryMegabytes,
                    cpus,
                    shares.stream().distinct().sorted().toList(),
                    List.copyOf(moduleDirectories),
                    List.copyOf(kernelArguments),
                    new TreeMap<>(environment),
                    directory,
                    Optional.ofNullable(timeout)));
        }

        private static boolean isVariableName(String name) {
            return VARIABLE_NAME.matcher(name).matches();
        }

        private static Path existing(Path directory, String purpose) {
            require(
                    Files.isDirectory(directory),
                    "cannot " + purpose + " '" + directory + "': it is not a directory.\nCreate it, or name another.");
            try {
                return directory.toRealPath();
            } catch (IOException e) {
                throw VmException.of(purpose + " '" + directory + "'", e, "Name another directory.");
            }
        }

        private static void require(boolean condition, String problem) {
            if (!condition) {
                throw new IllegalArgumentException(problem);
            }
        }
    }
}
