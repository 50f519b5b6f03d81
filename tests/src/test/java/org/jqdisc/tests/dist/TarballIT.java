package org.jqdisc.tests.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jqdisc.tests.dist.ClassLog.assertAllFromAnArchive;
import static org.jqdisc.tests.dist.ClassLog.assertOnlyTheJvmsFromAnArchive;
import static org.jqdisc.tests.dist.Workplace.AS_USER;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import org.jqdisc.tests.LauncherIT;
import org.jqdisc.tests.Namespace;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Result;
import org.jqdisc.vm.Shell;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The tarball starts at full speed wherever it is, whoever runs it and whichever JVM they have. */
class TarballIT {
    private static final String SHOW = ClassLog.ON + "opt/bin/jqdisc show dev lo";
    private static final String OWN_ARCHIVES = "ls -A opt/lib/jqdisc/archives";

    @AutoClose
    private Workplace here;

    @BeforeEach
    void unpack() throws Exception {
        here = new Workplace();
        here.sh("tar -xf \"$1\"; mv jqdisc-* opt", Packages.get().tarball());
    }

    @Test
    void theOwnersFirstRunServesAllUsersAndAMoveIsNoticed() throws Exception {
        assertAllFromAnArchive(here.sh("umask 077; " + SHOW));
        assertAllFromAnArchive(here.sh(AS_USER + SHOW));
        assertThat(here.resolve("home")).isEmptyDirectory();

        here.sh("mv opt 'moved, with spaces'; ln -s moved* opt");
        try (Namespace namespace = Namespace.create()) {
            String launcher = Shell.quote(here.resolve("opt/bin/jqdisc").toString());

            assertAllFromAnArchive(namespace.sh(
                    "echo 'qdisc add dev lo root pfifo limit 7' | " + ClassLog.ON + launcher + " -batch -"));
            assertThat(namespace.tc("qdisc show dev lo").out()).contains("limit 7p");
        }
        assertThat(here.sh(OWN_ARCHIVES)).hasLineCount(1);
    }

    @Test
    void anUpgradeOfTheJvmOrOfTheJarsReplacesTheArchive() throws Exception {
        List<Path> jvms = LauncherIT.jvms();
        String useJvm = """
                mkdir -p jvm/bin; export JAVA_HOME=$PWD/jvm
                printf '#!/bin/sh\\nexec "%s/bin/java" "$@"\\n' "$1" >jvm/bin/java; chmod +x jvm/bin/java
                """;
        assertAllFromAnArchive(here.sh(useJvm + SHOW, jvms.get(0)));
        String first = here.sh(OWN_ARCHIVES);

        // A package's files may be older than those that they replace.
        String backdate = "touch -d 2001-01-01 ";
        assertAllFromAnArchive(here.sh(useJvm + backdate + "jvm/bin/java; " + SHOW, jvms.get(jvms.size() - 1)));
        assertThat(here.sh(OWN_ARCHIVES)).hasLineCount(1).isNotEqualTo(first);

        assertAllFromAnArchive(here.sh(backdate + "opt/lib/jqdisc/jqdisc.jar; JAVA_HOME=$PWD/jvm " + SHOW));
    }

    @Test
    void aReadOnlyInstallationUsesTheUsersCacheAndRootKeepsOutOfIt() throws Exception {
        here.sh("chmod -R a-w opt");
        Result atOnce = here.run("for i in 1 2 3; do " + AS_USER + "opt/bin/jqdisc -Version & done; wait");

        assertThat(atOnce.out()).hasLineCount(3);
        assertThat(atOnce.err()).isEmpty();
        assertThat(here.sh("ls -A home/.cache/jqdisc/classes")).hasLineCount(1);
        assertAllFromAnArchive(here.sh(AS_USER + SHOW));

        assumeTrue(Workplace.AS_ROOT, "the rest needs two users");
        assertOnlyTheJvmsFromAnArchive(here.sh("chown -R 65534 opt; JQDISC_CACHE=$PWD/home/.cache/jqdisc " + SHOW));
        assertOnlyTheJvmsFromAnArchive(here.sh("JQDISC_CACHE=$PWD/home/new " + SHOW));
        assertThat(here.sh("find home opt -user root")).isEmpty();
    }

    @Test
    void withNowhereToWriteItWorksWithoutAWord() throws Exception {
        Result result = here.run("chmod -R a-w opt home; " + AS_USER + SHOW);

        assertOnlyTheJvmsFromAnArchive(result.orFail(SHOW));
        assertThat(result.err()).isEmpty();
    }

    @Test
    void aJvmThatMakesNoArchiveIsAskedOnce() throws Exception {
        here.sh("""
                mkdir -p jvm/bin
                printf '#!/bin/sh\\ncase $* in *:dump*) echo cannot; exit 1;; esac; exec "%s/bin/java" "$@"\\n' "$1" >jvm/bin/java
                chmod +x jvm/bin/java
                """, Path.of(System.getProperty("java.home")));
        Result first = here.run("JAVA_HOME=$PWD/jvm " + SHOW);
        Result second = here.run("JAVA_HOME=$PWD/jvm " + SHOW);

        assertThat(first.err()).contains("no class archive", "to try again").hasLineCount(2);
        assertThat(here.sh("cat opt/lib/jqdisc/archives/*/log")).isEqualTo("cannot\n");
        assertOnlyTheJvmsFromAnArchive(second.orFail(SHOW));
        assertThat(second.err()).isEmpty();
    }

    /** A user namespace takes root's powers away but leaves it the cache. ImageIT has a user with an empty one. */
    @Test
    @NeedsGuest
    void aGuestStartedWithoutPrivilegesUsesItsUsersArchive() throws Exception {
        String printed = here.sh("""
                chmod -R a-w opt
                unshare --map-user 1000 --map-group 1000 opt/bin/jqdisc vm -- sh -ec '
                    %s jqdisc replace dev eth2 root blue limit 50kB ecn; tc qdisc show dev eth2'
                """.formatted(ClassLog.ON));

        assertAllFromAnArchive(printed);
        assertThat(printed).contains("qdisc blue");
    }

    @Test
    void aCopyOfTheLauncherAloneSaysWhatToDo() throws Exception {
        Result result = here.run("cp opt/bin/jqdisc home; home/jqdisc show");

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("Link to bin/jqdisc").hasLineCount(1);
    }
}
