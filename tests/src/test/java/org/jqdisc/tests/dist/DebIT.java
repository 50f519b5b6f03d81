package org.jqdisc.tests.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jqdisc.tests.dist.ClassLog.assertAllFromAnArchive;

import java.nio.file.Files;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.junit.jupiter.api.Test;

/** The Debian package under dpkg, in a guest. Upgrades, at half a minute each there, are in ImageIT. */
@NeedsGuest
class DebIT {
    /** A database of its own keeps the triggers of the host's packages out of this. */
    private static final String DPKG = "dpkg --admindir /tmp/dpkg --force-depends ";

    @Test
    void itStartsAtFullSpeedForAnyUserAndAPurgeLeavesNothing() throws Exception {
        try (Guest guest = Guest.alone("6.12")) {
            Files.copy(Packages.get().deb(), guest.directory().resolve("jqdisc.deb"));

            guest.sh("mkdir -p /tmp/dpkg/updates /tmp/dpkg/info; umask 077; " + DPKG + "--install jqdisc.deb");
            assertAllFromAnArchive(guest.sh(Packages.SHOW_AS_NOBODY));

            guest.sh(DPKG + "--purge jqdisc");
            assertThat(guest.sh("""
                            for path in var/cache/jqdisc $(dpkg-deb --fsys-tarfile jqdisc.deb | tar -t | grep jqdisc); do
                                if [ -e "/$path" ] || [ -L "/$path" ]; then echo "$path"; fi
                            done
                            """)).isEmpty();
        }
    }
}
