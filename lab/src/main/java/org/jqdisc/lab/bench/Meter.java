package org.jqdisc.lab.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.kmod.ModuleCache;
import org.jqdisc.lab.LabException;
import org.jqdisc.lab.Resources;
import org.jqdisc.lab.scenario.Bottleneck;
import org.jqdisc.netlink.Acknowledgement;
import org.jqdisc.netlink.Frame;
import org.jqdisc.netlink.NetlinkException;
import org.jqdisc.netlink.Payload;
import org.jqdisc.vm.CProgram;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.Kernel;
import org.jqdisc.vm.Shell;

/** The guest's half of the bench: the module that counts, the script that drives it, and the lines that it prints. */
final class Meter {
    static final int STANDING_PACKETS = 20;

    // Packets come once a millisecond, so a controller has one second to calm down, or four to start marking.
    private static final int CALMING_PACKETS = 1000;
    private static final int ROUSING_PACKETS = 4000;

    private static final int MEASURED_PACKETS = 2400;
    private static final int YARDSTICK_INSTRUCTIONS = 1000;
    private static final String MODULE = "jqdisc_meter";
    private static final String REFUSED = "refused ";

    private Meter() {}

    /** A directory with the module. */
    static Path module(ModuleCache modules, Kernel kernel) {
        return modules.build(kernel, MODULE, source(MODULE));
    }

    /** A program that sends a request as it stands, for a JVM is slow to start in virtual time. */
    static Path sender(Cache cache) {
        return CProgram.compiled(cache, "request", source("request"));
    }

    /** Prints two lines for each contender, with no queue and with one, and ends at the first that is refused. */
    static String script(Path sender, List<Contender> contenders) {
        List<String> lines = new ArrayList<>(List.of(
                "set -e",
                "ip link set lo down mtu 1500",
                "modprobe " + MODULE,
                "run=/sys/module/" + MODULE + "/parameters/run"));
        int handle = 0;
        for (Contender contender : contenders) {
            for (int queue : List.of(0, STANDING_PACKETS)) {
                lines.add("printf '" + octal(contender.request(++handle)) + "' | " + Shell.quote(sender.toString()));
                int warmUp = queue == 0 ? CALMING_PACKETS : ROUSING_PACKETS;
                lines.add("echo " + queue + " " + contender.codepoint().bits() + " " + warmUp + " " + MEASURED_PACKETS
                        + " >$run");
                lines.add("cat $run");
            }
        }
        return String.join("\n", lines) + "\n";
    }

    static Reading read(String line, Contender contender) {
        if (line.startsWith(REFUSED)) {
            throw new LabException("the guest's kernel refused " + Printable.quote(contender.qdisc()) + ": "
                    + reason(HexFormat.of().parseHex(line, REFUSED.length(), line.length())));
        }
        double[] tally =
                Stream.of(line.split(" ", -1)).mapToDouble(Long::parseLong).toArray();
        double cycles = tally[0];
        double delivered = tally[1];
        double marked = tally[2];
        double queued = tally[3];
        long yardstick = (long) tally[4];
        if (yardstick != YARDSTICK_INSTRUCTIONS) {
            throw new LabException("the guest's clock does not count instructions: " + YARDSTICK_INSTRUCTIONS
                    + " of them took " + yardstick + " cycles; try another version of QEMU");
        }
        return new Reading(
                cycles / MEASURED_PACKETS,
                marked / MEASURED_PACKETS,
                1 - delivered / MEASURED_PACKETS,
                queued / MEASURED_PACKETS);
    }

    private static String reason(byte[] refusal) {
        try {
            Frame answer = Frame.split(Payload.of(refusal, Bottleneck.ORDER)).get(0);
            return String.valueOf(Acknowledgement.check(answer.message()));
        } catch (NetlinkException e) {
            return String.valueOf(e.getMessage());
        }
    }

    private static String octal(byte[] bytes) {
        var text = new StringBuilder();
        for (byte each : bytes) {
            text.append('\\').append(Integer.toOctalString(Byte.toUnsignedInt(each)));
        }
        return text.toString();
    }

    private static String source(String name) {
        return Resources.text("bench/" + name + ".c");
    }
}
