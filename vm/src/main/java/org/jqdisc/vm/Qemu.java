package org.jqdisc.vm;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** QEMU's command line. */
final class Qemu {
    /** The guest's standard streams, each a virtio serial port to a socket of this name. */
    static final List<String> PORTS = List.of("stdin", "stdout", "stderr");

    /** Leaves out what is slow to emulate: AVX, SMAP, and the fast-string flags that make copies go byte by byte. */
    private static final String EMULATED_X86 = "qemu64,+ssse3,+sse4.1,+sse4.2,+popcnt,+rdrand,+rdtscp,+arat,-svm";

    /** Common in routers, and without pointer authentication, which is very slow to emulate. */
    private static final String EMULATED_ARM64 = "cortex-a53";

    /**
     * A new session is scheduled as a group of its own, which would undo the caller's {@code nice}. Linux lets ordinary
     * users set one group's value every tenth of a second, so guests that start together have to take turns.
     */
    private static final String STAY_NICE = """
            group=/proc/$$/autogroup tries=20
            until [ "$(nice)" = 0 ] || [ ! -w $group ] || nice >$group || [ $((tries -= 1)) = 0 ]; do
                sleep 0.1
            done 2>/dev/null
            exec "$@"
            """;

    private final List<String> words = new ArrayList<>();

    private Qemu() {}

    static HostProgram program(Architecture architecture) {
        return HostProgram.find(
                "qemu-system-" + architecture.gnu(),
                switch (architecture) {
                    case X86_64 -> "qemu-system-x86";
                    case ARM64 -> "qemu-system-arm";
                });
    }

    /** The whole command. The kernel's console and QEMU's own messages go to its standard output and error. */
    static List<String> command(Settings settings, Path bootArchive, Path sockets) throws IOException {
        var qemu = new Qemu();
        // The host's kernel ends QEMU with the thread that started it. In its own session, Ctrl-Z does not reach it.
        qemu.add(HostProgram.find("setpriv", "util-linux").path().toString(), "--pdeathsig", "KILL");
        qemu.add(HostProgram.find("setsid", "util-linux").path().toString());
        qemu.add("/bin/sh", "-c", STAY_NICE, "sh");
        if (settings.virtualTime()) {
            // QEMU's main loop wakes at every timer of the guest, and would take the processor from the emulation.
            qemu.add(HostProgram.find("chrt", "util-linux").path().toString(), "--batch", "0");
        }
        Architecture architecture = settings.kernel().architecture();
        qemu.add(
                program(architecture).path().toString(),
                "-nodefaults",
                "-no-user-config",
                "-no-reboot",
                "-display",
                "none");
        qemu.board(architecture);
        qemu.add("-m", settings.memoryMegabytes() + "M", "-smp", String.valueOf(settings.cpus()));
        qemu.processor(architecture, settings.virtualTime());
        qemu.add("-kernel", settings.kernel().fastestImage().toString(), "-initrd", bootArchive.toString());
        qemu.add("-append", KernelArguments.of(settings), "-serial", "stdio");
        qemu.ports(sockets);
        qemu.export("host", Path.of("/"), ",readonly=on");
        for (int i = 0; i < settings.shares().size(); i++) {
            qemu.export("share" + i, settings.shares().get(i), "");
        }
        return qemu.words;
    }

    private void board(Architecture architecture) {
        add("-nic", "none");
        switch (architecture) {
            case X86_64 -> {
                add("-machine", "pc,smm=off,vmport=off,i8042=off", "-bios", "qboot.rom");
                // An NMI gets through to a kernel that hangs with interrupts off, and makes it show where it is.
                add("-device", "ib700", "-action", "watchdog=inject-nmi");
            }
            // This board has no NMI, so its watchdog can only end the machine.
            case ARM64 -> add("-machine", "virt,gic-version=3", "-device", "i6300esb", "-action", "watchdog=poweroff");
        }
    }

    private void processor(Architecture architecture, boolean virtualTime) {
        String emulated = architecture == Architecture.ARM64 ? EMULATED_ARM64 : EMULATED_X86;
        if (virtualTime) {
            add("-accel", "tcg", "-cpu", emulated, "-icount", "shift=0,sleep=off", "-rtc", "clock=vm");
        } else if (architecture.isNative() && Kvm.onThisHost() == Kvm.USABLE) {
            // With two accelerators QEMU takes the first that works.
            add("-accel", "kvm", "-accel", "tcg", "-cpu", "max");
        } else {
            add("-accel", "tcg", "-cpu", emulated);
        }
    }

    private void ports(Path sockets) {
        add("-device", "virtio-serial-pci,max_ports=" + (PORTS.size() + 1));
        for (int i = 0; i < PORTS.size(); i++) {
            String port = PORTS.get(i);
            add("-chardev", "socket,id=" + port + ",path=" + escape(sockets.resolve(port)));
            add("-device", "virtserialport,chardev=" + port + ",nr=" + (i + 1));
        }
    }

    private void export(String tag, Path directory, String options) {
        add("-fsdev", "local,id=" + tag + ",security_model=none,multidevs=remap,path=" + escape(directory) + options);
        add("-device", "virtio-9p-pci,fsdev=" + tag + ",mount_tag=" + tag);
    }

    private static String escape(Path path) {
        return path.toString().replace(",", ",,");
    }

    private void add(String... more) {
        words.addAll(List.of(more));
    }
}
