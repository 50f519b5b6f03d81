package org.jqdisc.tests.kmod;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.jqdisc.kmod.contract.Equipment;
import org.jqdisc.kmod.contract.Frame;
import org.jqdisc.kmod.contract.Rig;
import org.jqdisc.tests.Guest;
import org.jqdisc.vm.Cache;

/** The contract's rig in a test's guest, which also has jqdisc, tc and ip. */
final class GuestRig extends Rig {
    GuestRig(Guest guest) {
        super(
                script -> source(guest, script),
                Equipment.builtFor(Guest.kernel(guest.series()), Cache.standard(), System.err::println));
    }

    GuestRig device(String name) {
        return ip("link add " + name + " up mtu 9000 type dummy");
    }

    GuestRig ip(String command) {
        batch("ip -batch -", command);
        return this;
    }

    GuestRig jqdisc(String command) {
        batch("jqdisc -batch -", command);
        return this;
    }

    /** For what {@link #tc} cannot encode on the host: an unknown classifier, or an action that names a device. */
    void stockTc(String command) {
        batch("tc -batch -", command);
    }

    /** Sends each frame once to each device, and returns in hexadecimal what any device transmits meanwhile. */
    Map<String, List<String>> capture(List<String> devices, List<Frame> frames) {
        raw("capture");
        devices.forEach(device -> frames.forEach(frame -> send(device, 1, frame)));
        return run().lines()
                .map(line -> line.split(" "))
                .collect(groupingBy(words -> words[0], mapping(words -> words[1], toList())));
    }

    private static String source(Guest guest, String script) {
        try {
            Files.writeString(guest.directory().resolve("script"), script);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return guest.sh(". ./script");
    }
}
