package org.jqdisc.tests.kmod;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.ModuleCache;
import org.jqdisc.kmod.source.SourceTree;
import org.jqdisc.kmod.tc.StockTc;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Result;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.DebianPackage;
import org.jqdisc.vm.HostProgram;
import org.jqdisc.vm.Kernel;
import org.jqdisc.vm.Kernels;
import org.jqdisc.vm.Suite;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** One machine's life, in order: it gains headers, then DKMS, and at last demands signatures, which cannot be undone. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@NeedsGuest
class InstallIT {
    private static final String SERIES = "6.1";
    private static final String SIGNED = " --key key.pem --certificate key.der";
    private static final Cache CACHE = Cache.standard();
    private static final Kernel KERNEL = new Kernels(CACHE, System.err::println).resolve(SERIES);
    private static final ModuleCache MODULES = new ModuleCache(CACHE, System.err::println);
    private static final SourceTree BLUE = SourceTree.of(Algorithms.named(List.of("blue")));
    private static final String TREE = "/lib/modules/" + KERNEL.release();
    private static final Kernel NEXT = Guest.kernel("6.12");
    private static final String NEXT_TREE = "/lib/modules/" + NEXT.release();
    private static final Path TC_LIBRARY = StockTc.find().orElseThrow().library();
    private static final Path PLUGIN = TC_LIBRARY.resolve("q_blue.so");

    private static Guest guest;
    private static HostCompiler compiler;
    private static String installPrebuilt;
    private static String beforeDkms;

    @BeforeAll
    static void boot() throws IOException {
        installPrebuilt = "kmod install blue --from " + MODULES.build(KERNEL, "sch_blue", BLUE);
        guest = Guest.alone(SERIES);
        compiler = new HostCompiler(guest, KERNEL);
        newKey("tester", "key.pem", "key.der");
        // DKMS would make its own, which takes an emulated processor long.
        newKey("DKMS", "mok.key", "mok.pub");
        // The kernel's own tree is read-only here, and depmod would take minutes over it.
        guest.sh("""
                umount -nl %s; nsenter -t 1 -m umount -nl %<s
                cd %<s; touch modules.order modules.builtin modules.builtin.modinfo; depmod""".formatted(TREE));
    }

    @AfterAll
    static void end() throws Exception {
        guest.close();
        compiler.stop();
    }

    @Test
    @Order(1)
    void whatIsMissingIsNamedBeforeAnythingChanges() {
        String before = files();
        String headers = "sudo apt-get install linux-headers-" + KERNEL.release();

        assertFails("add dev lo root blue limit 1mb", 2, "sudo jqdisc kmod install blue");
        assertFails("kmod install blue", 2, headers);
        assertFails("kmod install blue --key key.pem", 1, "both --key and --certificate");
        assertFails("kmod install blue --from .", 1, "sch_blue.ko does not exist");
        assertThat(guest.sh("jqdisc kmod install blue --dry-run"))
                .contains("write " + TREE + "/updates/jqdisc/sch_blue.ko\n", "write " + PLUGIN + "\n");
        assertThat(guest.sh("jqdisc doctor"))
                .contains(headers, "sudo jqdisc kmod install blue", "sudo apt-get install dkms")
                .containsPattern("ok +privileges");
        assertThat(files()).isEqualTo(before);
    }

    @Test
    @Order(2)
    void aPlainInstallationAutoloadsAndLeavesNoTrace() {
        guest.sh("ln -s " + KERNEL.headers() + " " + TREE + "/build");
        String before = files();
        assertFails(installPrebuilt + " --key key.der --certificate key.der", 1, "cannot sign with");

        guest.sh("jqdisc " + installPrebuilt + SIGNED);

        assertThat(guest.sh("""
                        modinfo -F signer sch_blue; rmmod sch_blue
                        tc qdisc add dev lo root blue limit 50kB ecn; tc qdisc show; jqdisc kmod status blue 2>&1"""))
                .contains("tester", "limit 50Kb")
                .containsPattern("blue +plain +jqdisc-[\\d.]+, in use +plug-in\n$");
        assertFails("kmod uninstall", 2, "blue is in use on lo, so nothing was removed");
        assertThat(guest.sh("tc qdisc delete dev lo root; jqdisc kmod uninstall --dry-run; ls " + PLUGIN))
                .contains("unload sch_blue\n", "remove " + PLUGIN);
        guest.sh("\"$JQDISC_LAUNCHER\" kmod uninstall; test ! -e /sys/module/sch_blue");
        assertThat(files()).isEqualTo(before);
    }

    @Test
    @Order(3)
    void aFailedInstallationIsUndoneAndOthersFilesAreKept() {
        guest.sh("echo theirs >" + PLUGIN + "; touch " + TREE + "/updates");
        String before = files();

        assertFails(installPrebuilt, 2, "a file is in the way", PLUGIN + " exists, and jqdisc did not install it");

        assertThat(files()).isEqualTo(before);
        guest.sh("rm " + TREE + "/updates");
    }

    @Test
    @Order(4)
    void anOlderModuleIsDetectedAndNotMisread() {
        String older = BLUE.files()
                .get("sch_blue.c")
                .replace("(tb, TCA_BLUE_MAX,", "(tb, TCA_BLUE_FAIR_DROP - 1,")
                .replace("if (tb[TCA_BLUE_FAIR_DROP])", "if (0)")
                .replace("opt->has.fair_drop &&", "0 &&")
                .replace("&st, sizeof(st))", "&st, 32)")
                .replaceFirst("\"jqdisc-[\\d.]+\"", "\"jqdisc-10.32\"");
        Path built = MODULES.build(KERNEL, "older", BLUE.with("sch_blue.c", older));
        String complaint = "sch_blue (jqdisc-10.32) is older than jqdisc expects";
        guest.sh("insmod " + built + "/sch_blue.ko");

        assertFails("add dev lo root blue limit 1mb fair_drop", 2, complaint);
        Result shown = guest.run("jqdisc add dev lo root blue limit 1mb && jqdisc -s -j show");
        Result status = guest.jqdisc("kmod status blue");
        guest.sh("jqdisc delete dev lo root; rmmod sch_blue");

        assertThat(shown.out()).contains("\"limit_drops\":0").doesNotContain("other_drops", "fair_drop");
        assertThat(shown.err()).contains(complaint);
        assertThat(status.err()).contains(complaint);
    }

    @Test
    @Order(5)
    void dkmsBuildsAndSigns() {
        useDkmsOf(Suite.BOOKWORM);
        guest.sh("mkdir -p /var/lib/dkms " + NEXT_TREE + "; cp mok.key mok.pub /var/lib/dkms");
        guest.sh("cd %s; ln -s %s build; touch modules.order modules.builtin modules.builtin.modinfo"
                .formatted(NEXT_TREE, NEXT.headers()));
        // Debian 13's DKMS deletes the index of a tree that has no module left, and then never makes another.
        guest.sh(
                "cp %s/sch_blue.ko %s/placeholder.ko; depmod".formatted(MODULES.build(KERNEL, "sch_blue", BLUE), TREE));
        beforeDkms = files();

        assertThat(guest.sh("jqdisc kmod install blue" + SIGNED + " 2>&1")).endsWith("load sch_blue\n");

        assertThat(guest.sh("""
                        modinfo -F signer sch_blue; modinfo -n sch_blue; rmmod sch_blue
                        jqdisc add dev lo root blue limit 1mb; jqdisc delete dev lo root; jqdisc kmod status blue"""))
                .contains("tester", "/updates/dkms/sch_blue.ko")
                .containsPattern("blue +dkms +jqdisc-");
    }

    @Test
    @Order(6)
    void debian12sDkmsSignsWithOurKeyAtAnUpgrade() {
        assertThat(guest.sh("dkms --version")).startsWith("dkms-3.0");

        assertThat(signersAfterAnUpgrade()).containsExactly("tester");
    }

    /** This DKMS takes one key for all packages. The other one's module was built already. */
    @Test
    @Order(7)
    void soDoesDebian13sAndItKeepsItsOwnKeyForOtherPackages() {
        useDkmsOf(Suite.TRIXIE);
        assertThat(guest.sh("dkms --version")).doesNotStartWith("dkms-3.0");
        guest.sh("""
                mkdir /usr/src/other-1; cd /usr/src/other-1; cp %s/sch_blue.ko other.ko
                printf '%%s\\n' PACKAGE_NAME=other PACKAGE_VERSION=1 MAKE=true CLEAN=true AUTOINSTALL=yes \\
                    BUILT_MODULE_NAME=other DEST_MODULE_LOCATION=/updates >dkms.conf
                dkms add other/1""".formatted(MODULES.build(NEXT, "sch_blue", BLUE)));

        assertThat(signersAfterAnUpgrade()).containsExactly("DKMS", "tester");

        guest.sh("rm -r /var/lib/dkms/other /usr/src/other-1");
    }

    @Test
    @Order(8)
    void anotherKeyThanOursIsNoticedAndMended() {
        guest.sh("""
                module=$(echo /var/lib/dkms/jqdisc-blue/*/%s/*/module/sch_blue.ko)
                %s/build/scripts/sign-file sha256 mok.key mok.pub "$module"
                """.formatted(KERNEL.release(), TREE));
        String complaint = "sch_blue for kernel " + KERNEL.release() + " is signed by \"DKMS\"";

        assertThat(guest.jqdisc("kmod status blue").err())
                .contains(complaint, "kmod install blue --key " + guest.directory() + "/key.pem");
        assertThat(guest.sh("jqdisc doctor")).contains(complaint);

        assertThat(guest.sh("jqdisc kmod install blue" + SIGNED + "; modinfo -F signer sch_blue"))
                .endsWith("tester\n");
        assertThat(guest.jqdisc("kmod status blue").err()).isEmpty();
    }

    @Test
    @Order(9)
    void aRejectedSignatureIsExplained() {
        guest.sh("rmmod sch_blue; echo 1 >/sys/module/module/parameters/sig_enforce");
        String rejected = "the kernel rejected the signature of sch_blue";
        String untrusted = "sch_blue is signed by \"tester\", so this kernel does not trust it";
        assertFails("add dev lo root blue limit 1mb", 2, rejected, "--key KEY", "mokutil --import");
        assertFails("kmod install blue" + SIGNED, 2, rejected, "mokutil --import " + guest.directory() + "/key.der");
        assertThat(guest.jqdisc("kmod status blue").err()).contains(untrusted);
        assertThat(guest.sh("jqdisc doctor")).contains(untrusted).containsPattern("mend +Secure Boot.*\n.*--key KEY");

        guest.sh("jqdisc kmod uninstall");
        // This one came with Debian 13's DKMS.
        guest.sh("rm -f /etc/dkms/framework.conf.d/autoinstall_all_kernels.conf");
        assertThat(files()).isEqualTo(beforeDkms);
    }

    private static void newKey(String owner, String key, String certificate) {
        String request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=%s -keyout %s -outform DER -out %s";
        HostProgram.find("openssl", "openssl")
                .run(
                        guest.directory(),
                        request.formatted(owner, key, certificate).split(" "));
    }

    private static void useDkmsOf(Suite suite) {
        Path files = DebianPackage.unpacked("dkms", suite, CACHE, System.err::println);
        guest.sh("cp -a %s/usr/sbin/dkms /usr/sbin; cp -an %<s/etc/dkms /etc || test -d /etc/dkms".formatted(files));
    }

    /** Does what the new kernel's package does, notes who signed each module, and takes that kernel away again. */
    private static List<String> signersAfterAnUpgrade() {
        return guest.sh("""
                dkms autoinstall -k %s >&2
                modinfo -F signer %s/updates/dkms/*
                rm -r %<s/updates /var/lib/dkms/*/*/%1$s /var/lib/dkms/*/kernel-%1$s-*""".formatted(NEXT.release(), NEXT_TREE)).lines().toList();
    }

    private static String files() {
        return guest.run("find " + TREE + " " + TC_LIBRARY
                        + " /usr/src /etc/dkms /var/lib/dkms /var/lib/jqdisc -maxdepth 3 2>&1 | sort")
                .out();
    }

    private static void assertFails(String arguments, int status, String... complaints) {
        Result result = guest.jqdisc(arguments);
        assertThat(result.err()).as(arguments).contains(complaints);
        assertThat(result.status()).as(arguments).isEqualTo(status);
    }
}
