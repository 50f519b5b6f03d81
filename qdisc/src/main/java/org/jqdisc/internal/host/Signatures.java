package org.jqdisc.internal.host;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Whether the kernel demands signed modules, and what to tell a user whose module it rejects. */
public final class Signatures {
    private static final Path ENFORCED = Path.of("/sys/module/module/parameters/sig_enforce");
    private static final Path LOCKDOWN = Path.of("/sys/kernel/security/lockdown");

    private Signatures() {}

    public static boolean areEnforced() {
        return KernelFiles.read(ENFORCED).equals("Y") || isLockedDown();
    }

    /** Whether modprobe's complaint is about a signature. Lockdown answers an unsigned module with a bare EPERM. */
    public static boolean areBlamedBy(String complaint) {
        return complaint.contains("Key was rejected")
                || complaint.contains("Required key not available")
                || (complaint.contains("Operation not permitted") && isLockedDown());
    }

    /** The cause, and the remedy on a second line. {@code certificate} is that of the key which signed, if known. */
    public static String rejection(KernelModule module, @Nullable Path certificate) {
        String signing = "\"sudo jqdisc kmod install " + module.kind() + " --key KEY --certificate CERT\"";
        String remedy = certificate == null
                ? "Sign it with " + signing + "; to enrol the key, run " + enrolment("CERT")
                : "To enrol its key, run " + enrolment(certificate.toString());
        return "the kernel rejected the signature of " + module.name()
                + ": it loads only modules that an enrolled key has signed.\n" + remedy + ".";
    }

    public static String enrolment(String certificate) {
        return "\"sudo mokutil --import " + certificate + "\", reboot, and choose \"Enroll MOK\"";
    }

    private static boolean isLockedDown() {
        String modes = KernelFiles.read(LOCKDOWN);
        return !modes.isEmpty() && !modes.contains("[none]");
    }
}
