package org.jqdisc.tests.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jqdisc.tests.dist.ClassLog.assertAllFromAnArchive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jqdisc.tests.Slow;
import org.jqdisc.vm.FileTrees;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A fresh {@code git clone} of the files under test, committed or not, built as the manual says. */
@Slow
class CloneIT {
    /** Maven gets a local repository of its own, and copies into it what the usual one has instead of downloading it. */
    private static final String SETTINGS = """
            <settings>
              <profiles><profile>
                <id>usual</id>
                <repositories><repository>%1$s</repository></repositories>
                <pluginRepositories><pluginRepository>%1$s</pluginRepository></pluginRepositories>
              </profile></profiles>
              <activeProfiles><activeProfile>usual</activeProfile></activeProfiles>
            </settings>
            """.formatted("<id>usual</id><url>"
            + usualRepository().toUri() + "</url><releases><checksumPolicy>ignore</checksumPolicy></releases>");

    private static final String MAVEN =
            "mvn=\"mvn --batch-mode --global-settings $PWD/settings.xml -Dmaven.repo.local=$PWD/repository\"; ";

    @AutoClose
    private static Workplace here;

    @BeforeAll
    static void cloneAndBuild() throws Exception {
        here = new Workplace();
        Files.writeString(here.resolve("settings.xml"), SETTINGS);
        here.sh("""
                git init --quiet --bare origin
                git --git-dir origin --work-tree "$1" add --all
                git --git-dir origin --work-tree "$1" -c user.name=test -c user.email=test@localhost \\
                    -c commit.gpgSign=false commit --quiet --no-verify --message all
                git clone --quiet "file://$PWD/origin" clone
                """, Packages.CHECKOUT);
        here.sh(MAVEN + "make -C clone build MVN=\"$mvn\"");
    }

    @Test
    void startsAtFullSpeedForAnotherUser() throws Exception {
        assertAllFromAnArchive(here.sh(Workplace.AS_USER + ClassLog.ON + "clone/bin/jqdisc show dev lo"));
        assertThat(here.resolve("home")).isEmptyDirectory();
        assertThat(here.sh("git -C clone status --porcelain")).isEmpty();
    }

    @Test
    void anOutsideProjectRunsAgainstTheInstalledLibrary() throws Exception {
        here.sh(MAVEN + "make -C clone library MVN=\"$mvn\"; cp -R clone/examples/library outside");

        assertThat(here.sh(MAVEN + "cd outside; $mvn --quiet compile exec:java"))
                .contains(" on lo has dropped 0");
        for (String module :
                List.of("netlink", "qdisc", "tree", "model", "templates", "vm", "kmod", "lab", "observe")) {
            assertThat(entries(module, "sources")).anyMatch(name -> name.endsWith(".java"));
            assertThat(entries(module, "javadoc")).contains("index.html");
        }
        assertThat(entries("qdisc", "javadoc"))
                .contains("org/jqdisc/TrafficControl.html", "org/jqdisc/kind/Blue.html", "org/jqdisc/unit/Rate.html")
                .noneMatch(name -> name.contains("/internal/"));
    }

    private static List<String> entries(String module, String classifier) throws IOException {
        Path version = FileTrees.list(here.resolve("repository/org/jqdisc/jqdisc-" + module), "[0-9]*")
                .get(0);
        Path file = FileTrees.list(version, "*-" + classifier + ".jar").get(0);
        try (var jar = new ZipFile(file.toFile())) {
            return jar.stream().map(ZipEntry::getName).toList();
        }
    }

    /** Failsafe names it; an IDE does not. */
    private static Path usualRepository() {
        return Path.of(System.getProperty("localRepository", System.getProperty("user.home") + "/.m2/repository"));
    }
}
