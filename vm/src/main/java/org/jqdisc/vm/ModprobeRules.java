package org.jqdisc.vm;

import java.nio.file.Path;

/** Teaches the guest's modprobe about a module outside the kernel's tree, which is far quicker than a new depmod. */
final class ModprobeRules {
    private ModprobeRules() {}

    /** The lines of a modprobe.d file that load the module in {@code hostFile} from {@code guestFile}. */
    static String of(Path hostFile, String guestFile) {
        String name = BootModules.nameOf(hostFile);
        String facts = HostProgram.find("modinfo", "kmod").run(Path.of("/"), hostFile.toString());
        var rules = new StringBuilder();
        String dependencies = "";
        for (String line : facts.lines().toList()) {
            String[] fact = line.split(":\\s*", 2);
            if (fact[0].equals("alias")) {
                rules.append("alias " + fact[1] + " " + name + "\n");
            } else if (fact[0].equals("depends") && !fact[1].isBlank()) {
                dependencies = "/sbin/modprobe -a " + fact[1].replace(',', ' ') + " && ";
            }
        }
        return rules + "install " + name + " " + dependencies + BootArchive.GUEST_DIRECTORY + "/busybox insmod "
                + guestFile + " $CMDLINE_OPTS\n";
    }
}
