package org.jqdisc.kmod.doctor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jqdisc.internal.host.KernelFiles;
import org.jqdisc.internal.host.Signatures;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.install.Dkms;
import org.jqdisc.kmod.install.KindStatus;
import org.jqdisc.kmod.install.RunningKernel;
import org.jqdisc.kmod.tc.StockTc;
import org.jqdisc.vm.HostProgram;
import org.jqdisc.vm.Kvm;
import org.jqdisc.vm.Machine;
import org.jqdisc.vm.VmException;

/** Looks at this machine, and changes nothing. */
public final class Doctor {
    private static final String INSTALL = "sudo apt-get install ";
    private static final int CAP_NET_ADMIN = 12;
    private static final Pattern CAPABILITIES = Pattern.compile("CapEff:\\s*(\\p{XDigit}{1,16})");
    private static final Path SECURE_BOOT =
            Path.of("/sys/firmware/efi/efivars/SecureBoot-8be4df61-93ca-11d2-aa0d-00e098032b8c");

    private Doctor() {}

    public static List<Finding> examine() {
        List<KindStatus> ours = KindStatus.of(Algorithms.all());
        return List.of(
                privileges(),
                new KernelKinds().finding(),
                ownKinds(ours),
                tc(ours),
                headers(),
                compiler(),
                dkms(),
                secureBoot(ours),
                qemu());
    }

    private static Finding privileges() {
        Matcher effective = CAPABILITIES.matcher(KernelFiles.read(Path.of("/proc/self/status")));
        boolean may = effective.find() && (Long.parseUnsignedLong(effective.group(1), 16) >>> CAP_NET_ADMIN & 1) == 1;
        return may
                ? new Finding("privileges", "CAP_NET_ADMIN, which changing qdiscs takes")
                : new Finding(
                        "privileges",
                        "no CAP_NET_ADMIN, so qdiscs can be shown but not changed",
                        "sudo jqdisc ...",
                        "for a container: --cap-add NET_ADMIN");
    }

    private static Finding ownKinds(List<KindStatus> kinds) {
        String absent = names(kinds, kind -> !kind.isAvailable());
        String present = names(kinds, KindStatus::isAvailable);
        List<String> remedies = new ArrayList<>();
        kinds.forEach(kind -> kind.problem().ifPresent(remedies::add));
        if (absent.isEmpty()) {
            return new Finding("jqdisc's kinds", present, remedies);
        }
        remedies.add("sudo jqdisc kmod install " + absent);
        return new Finding("jqdisc's kinds", present.isEmpty() ? "none" : present + "; but not " + absent, remedies);
    }

    private static Finding tc(List<KindStatus> kinds) {
        if (StockTc.find().isEmpty()) {
            return new Finding("tc", "none that takes plug-ins; jqdisc itself needs none", INSTALL + "iproute2");
        }
        String unknown = names(kinds, kind -> kind.tc().equals(KindStatus.NO));
        return unknown.isEmpty()
                ? new Finding("tc", "knows all of jqdisc's kinds")
                : new Finding("tc", "does not know " + unknown, "sudo jqdisc kmod install " + unknown);
    }

    private static Finding headers() {
        return RunningKernel.hasHeaders()
                ? new Finding("headers", "those of kernel " + KernelFiles.release())
                : new Finding("headers", "none for kernel " + KernelFiles.release(), RunningKernel.headersRemedy());
    }

    private static Finding compiler() {
        List<String> missing = Stream.of("gcc", "make")
                .filter(program -> HostProgram.lookUp(program).isEmpty())
                .collect(Collectors.toCollection(ArrayList::new));
        if (!Files.exists(Path.of("/usr/include/stdio.h"))) {
            missing.add("libc6-dev");
        }
        if (HostProgram.lookUp("depmod").isEmpty()) {
            missing.add("kmod");
        }
        return missing.isEmpty()
                ? new Finding("compiler", "gcc, make, kmod and the C library's headers")
                : new Finding("compiler", "no " + String.join(", ", missing), INSTALL + String.join(" ", missing));
    }

    private static Finding dkms() {
        return Dkms.isPresent()
                ? new Finding("DKMS", "present, so installed modules follow kernel upgrades")
                : new Finding("DKMS", "absent, so installed modules are lost at a kernel upgrade", INSTALL + "dkms");
    }

    private static Finding secureBoot(List<KindStatus> kinds) {
        String state = KernelFiles.read(SECURE_BOOT).endsWith("\1") ? "on" : "off";
        if (!Signatures.areEnforced()) {
            return new Finding("Secure Boot", state + "; the kernel does not demand signed modules");
        }
        String fact = state + "; the kernel loads only modules that an enrolled key has signed";
        boolean oursWasAccepted = kinds.stream().anyMatch(kind -> kind.loaded().startsWith("jqdisc"));
        return oursWasAccepted
                ? new Finding("Secure Boot", fact + ", and has loaded ours")
                : new Finding(
                        "Secure Boot",
                        fact,
                        "sudo jqdisc kmod install --key KEY --certificate CERT",
                        "to enrol the key, run " + Signatures.enrolment("CERT"));
    }

    private static Finding qemu() {
        try {
            Machine.checkHost();
        } catch (VmException missing) {
            List<String> lines = String.valueOf(missing.getMessage()).lines().toList();
            return new Finding("QEMU", lines.get(0), lines.subList(1, lines.size()));
        }
        return switch (Kvm.onThisHost()) {
            case USABLE -> new Finding("QEMU", "present, with KVM");
            case FORBIDDEN ->
                new Finding("QEMU", "present, but you may not use KVM, so guests are slow", "sudo adduser $USER kvm");
            case ABSENT -> new Finding("QEMU", "present; without KVM, it emulates");
        };
    }

    private static String names(List<KindStatus> kinds, Predicate<KindStatus> chosen) {
        return kinds.stream().filter(chosen).map(KindStatus::kind).collect(Collectors.joining(" "));
    }
}
