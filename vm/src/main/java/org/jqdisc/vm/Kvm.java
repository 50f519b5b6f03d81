package org.jqdisc.vm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Whether this user's guests can run on the host's processor. */
public enum Kvm {
    USABLE,
    FORBIDDEN,
    ABSENT;

    private static final Pattern INTEL_OR_AMD_EXTENSION = Pattern.compile("(?m)^flags\\s*:.* (vmx|svm)( |$)");

    public static Kvm onThisHost() {
        try {
            return of(Path.of("/dev/kvm"), Files.readString(Path.of("/proc/cpuinfo")));
        } catch (IOException noProc) {
            return ABSENT;
        }
    }

    /** Some cloud machines have the device without the extension. That KVM starts an ordinary kernel and then stalls. */
    static Kvm of(Path device, String cpuInfo) {
        if (!Files.exists(device) || !INTEL_OR_AMD_EXTENSION.matcher(cpuInfo).find()) {
            return ABSENT;
        }
        return Files.isReadable(device) && Files.isWritable(device) ? USABLE : FORBIDDEN;
    }
}
