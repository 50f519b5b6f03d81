package org.jqdisc.tests.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jqdisc.tests.dist.ClassLog.assertAllFromAnArchive;

import com.github.dockerjava.api.model.Capability;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jqdisc.tests.Result;
import org.jqdisc.tests.Slow;
import org.jqdisc.tests.dist.ClassLog;
import org.jqdisc.tests.dist.Packages;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.images.builder.ImageFromDockerfile;
import org.testcontainers.utility.MountableFile;

/** The Dockerfile's image, on the base that JQDISC_BASE names or else on its default. */
@ExtendWith(Engine.class)
@Slow
class ImageIT {
    private static final String USER = "1000:1000";
    private static final String ARCHIVES = "ls -A /var/cache/jqdisc/classes";

    private static String image;

    @AutoClose
    private final GenericContainer<?> container =
            new GenericContainer<>(image).withNetworkMode("none").withCommand("sleep", "infinity");

    /** The image is kept, so that the next build can use its layers. */
    @BeforeAll
    static void build() {
        image = new ImageFromDockerfile("localhost/jqdisc-test", false)
                .withDockerfile(Packages.CHECKOUT.resolve("Dockerfile"))
                .withBuildArg("BASE", System.getenv().getOrDefault("JQDISC_BASE", "debian:12"))
                .withBuildImageCmdModifier(build -> build.withNetworkMode("host"))
                .get();
    }

    @Test
    void withNetAdminItInstallsAndInspectsAQdisc() throws Exception {
        // NET_RAW is for ping, and not every engine grants it unasked.
        container
                .withCreateContainerCmdModifier(
                        create -> create.getHostConfig().withCapAdd(Capability.NET_ADMIN, Capability.NET_RAW))
                .start();
        assertOwnNetwork();

        assertAllFromAnArchive(
                sh(ClassLog.ON + "jqdisc add dev lo root handle 1: tbf rate 8mbit burst 32kb limit 64kb"));
        sh("ping -q -c 3 -i 0.01 127.0.0.1");

        assertThat(sh("jqdisc -s show dev lo"))
                .contains("qdisc tbf 1: root", "rate 8Mbit", " 6 pkt")
                .isEqualTo(sh("tc -s qdisc show dev lo"));
    }

    @Test
    void withoutNetAdminItSaysWhatIsMissing() throws Exception {
        container.start();
        assertOwnNetwork();

        Result result = run("jqdisc add dev lo root pfifo");

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("NET_ADMIN");
    }

    /** For one kind only, which spares minutes. */
    @Test
    void aUserRunsTheWorkflowWithNoNetwork() throws Exception {
        container
                .withCreateContainerCmdModifier(create -> create.withUser(USER))
                .withWorkingDirectory("/tmp")
                .start();
        var printed = new StringBuilder();
        for (String command : Workflow.read().commands("6.12")) {
            printed.append(sh(command + (command.startsWith("jqdisc kmod ") ? " blue" : "")));
        }
        System.out.print(printed);

        assertThat(printed).contains("blue  ok\n");
        assertThat(sh("cat junit.xml")).contains("failures=\"0\"", "Java against the kernel");
        assertThat(sh("/sbin/modinfo --field vermagic modules/sch_blue.ko")).startsWith("6.12.");
    }

    /** The download needs the host's network, so this container has no capabilities and changes no qdisc. */
    @Test
    void aUserWithAnEmptyCacheBootsAGuestFromTheTarball() throws Exception {
        container
                .withNetworkMode("host")
                .withCreateContainerCmdModifier(
                        create -> create.withUser(USER).getHostConfig().withCapDrop(Capability.ALL))
                .withCopyFileToContainer(
                        MountableFile.forHostPath(Packages.get().tarball(), 0644), "/jqdisc.tar.gz")
                .start();

        String printed = sh("""
                unset JQDISC_CACHE; export HOME=/tmp/home; mkdir $HOME; cd
                tar -xf /jqdisc.tar.gz
                jqdisc-*/bin/jqdisc vm --kernel 6.1 -- sh -ec 'uname -r; modprobe sch_blue; %s jqdisc show dev eth2'
                """.formatted(ClassLog.ON));

        assertThat(printed).startsWith("6.1.");
        assertAllFromAnArchive(printed);
    }

    @Test
    void thePackageKeepsItsSpeedThroughUpgradesAndIsPurged() throws Exception {
        container
                .withCopyFileToContainer(
                        MountableFile.forHostPath(Packages.get().deb()), "/work/next.deb")
                .start();
        String standInForAJvmUpgrade = """
                mkdir -p jvm/DEBIAN jvm/usr/lib/jvm; : >jvm/usr/lib/jvm/upgraded
                printf '%s\\n' 'Package: jvm' 'Version: 1' 'Architecture: all' >jvm/DEBIAN/control
                printf '#!/bin/sh\\ntouch /usr/bin/java\\n' >jvm/DEBIAN/preinst; chmod 755 jvm/DEBIAN/preinst
                dpkg-deb --build jvm; dpkg --install jvm.deb
                """;
        String upgrade = """
                dpkg-deb --raw-extract next.deb next; sed -i 's/^Version: .*/&+1/' next/DEBIAN/control
                dpkg-deb -Znone --build next; dpkg --install next.deb
                """;

        for (String change : List.of(upgrade, standInForAJvmUpgrade)) {
            String before = sh(ARCHIVES);
            sh(change);

            assertThat(sh(ARCHIVES)).hasLineCount(1).isNotEqualTo(before);
            assertAllFromAnArchive(sh(Packages.SHOW_AS_NOBODY));
        }
        sh("apt-get purge --yes jqdisc");
        assertThat(sh("find /etc /usr /var -name '*jqdisc*'")).isEmpty();
    }

    private void assertOwnNetwork() throws IOException, InterruptedException {
        assertThat(sh("readlink /proc/self/ns/net").strip())
                .isNotEqualTo(
                        Files.readSymbolicLink(Path.of("/proc/self/ns/net")).toString());
    }

    private Result run(String script) throws IOException, InterruptedException {
        var result = container.execInContainer("sh", "-ec", script);
        return new Result(result.getExitCode(), result.getStdout(), result.getStderr());
    }

    private String sh(String script) throws IOException, InterruptedException {
        return run(script).orFail(script);
    }
}
