package org.jqdisc.tests.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Resources;
import org.jqdisc.tests.Result;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The units of examples/systemd, unchanged, under a real systemd in a guest. */
@NeedsGuest
class SystemdIT {
    private static final String SCRAPE = "busybox wget -q -Y off -O - http://127.0.0.1:9747/metrics";

    private static Guest guest;

    @BeforeAll
    static void boot() throws IOException {
        guest = Guest.alone("6.12");
        Files.writeString(guest.directory().resolve("boot"), Resources.text(SystemdIT.class, "boot-systemd.sh"));
        guest.sh("""
                modprobe -a dummy sch_htb; ip link add d0 up type dummy
                unshare --pid --mount --cgroup --fork --mount-proc sh boot '%s' '%s' > /dev/shm/log 2>&1 &
                until [ -s /dev/shm/systemd ]; do kill -0 $!; cat /proc/$!/task/$!/children > /dev/shm/systemd; done
                """.formatted(Path.of("..").toRealPath(), System.getProperty("java.home")));
        sh(await("[ -S /run/systemd/private ]"));
    }

    @AfterAll
    static void end() {
        guest.close();
    }

    @Test
    void theApplyUnitStartsReloadsAndStops() {
        sh(tree("1mbit") + "systemctl enable --now jqdisc-apply");
        assertThat(classes()).contains("rate 1Mbit");

        sh(tree("2mbit") + "systemctl reload jqdisc-apply");
        assertThat(classes()).contains("rate 2Mbit");

        Result mistaken = run(tree("fast") + "systemctl reload jqdisc-apply");
        assertThat(mistaken.status()).isNotZero();
        assertThat(guest.sh("cat /dev/shm/log")).contains("/etc/jqdisc.tree:2");
        assertThat(state("jqdisc-apply")).contains("ActiveState=active");

        sh("systemctl stop jqdisc-apply");
        assertThat(state("jqdisc-apply")).contains("ActiveState=inactive");
        assertThat(classes()).contains("rate 2Mbit");
        sh("test -f /run/jqdisc/applied/probe");
    }

    @Test
    void theExportUnitServesWithoutPrivilegeAndStopsCleanly() {
        sh("tc qdisc add dev lo root handle 7: pfifo; systemctl enable --now jqdisc-export");
        sh(await("grep -q serving /dev/shm/log"));

        assertThat(sh(SCRAPE)).contains("jqdisc_qdisc_drops_total{device=\"lo\",handle=\"7:\",kind=\"pfifo\"");
        assertThat(sh("cat /proc/$(systemctl show --value -p MainPID jqdisc-export)/status"))
                .containsPattern("Uid:\t[1-9]")
                .containsPattern("CapBnd:\t0+\n");

        sh("systemctl stop jqdisc-export");
        assertThat(state("jqdisc-export")).contains("ActiveState=inactive", "Result=success");
        assertThat(run(SCRAPE).err()).contains("Connection refused");
    }

    private static String tree(String rate) {
        return """
                cat > /etc/jqdisc.tree <<END
                qdisc add dev d0 root handle 1: htb default 1
                class add dev d0 parent 1: classid 1:1 htb rate %s
                END
                """.formatted(rate);
    }

    private static String classes() {
        return guest.sh("tc class show dev d0");
    }

    private static String state(String unit) {
        return sh("systemctl show -p ActiveState -p Result " + unit);
    }

    private static String await(String command) {
        return "timeout 240 sh -c 'until " + command + "; do sleep 1; done'";
    }

    private static String sh(String script) {
        Result result = run(script);
        return result.status() == 0 ? result.out() : result.orFail(script + "\n" + guest.sh("cat /dev/shm/log"));
    }

    /** Runs a script among systemd's processes and mounts. */
    private static Result run(String script) {
        return guest.run(
                "nsenter --pid --mount --target $(cat /dev/shm/systemd) sh -e <<'SCRIPT'\n" + script + "\nSCRIPT");
    }
}
