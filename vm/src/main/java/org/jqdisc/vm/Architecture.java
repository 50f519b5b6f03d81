package org.jqdisc.vm;

import java.util.Optional;
import java.util.stream.Stream;

/** A processor that guests can have, by the names that Linux, Debian and GNU give it. */
public enum Architecture {
    X86_64("x86_64", "amd64", "x86", "x86_64", "ld-linux-x86-64.so.2"),
    ARM64("arm64", "arm64", "arm64", "aarch64", "ld-linux-aarch64.so.1");

    private final String label;
    private final String debian;
    private final String kbuild;
    private final String gnu;
    private final String loader;

    Architecture(String label, String debian, String kbuild, String gnu, String loader) {
        this.label = label;
        this.debian = debian;
        this.kbuild = kbuild;
        this.gnu = gnu;
        this.loader = loader;
    }

    /** Takes Debian's and GNU's names too. */
    public static Architecture named(String name) {
        return find(name)
                .orElseThrow(() ->
                        new IllegalArgumentException("there is no architecture '" + name + "'; use x86_64 or arm64"));
    }

    /** The host's, for which programs are fetched. */
    public static Architecture host() {
        String name = System.getProperty("os.arch");
        return find(name)
                .orElseThrow(() -> new VmException("Debian's tools cannot be fetched for a host of type " + name
                        + ".\nUse an x86_64 or arm64 host."));
    }

    private static Optional<Architecture> find(String name) {
        return Stream.of(values())
                .filter(known -> name.equals(known.debian) || name.equals(known.gnu))
                .findFirst();
    }

    /** Whether the host's programs run on it. */
    public boolean isNative() {
        return find(System.getProperty("os.arch")).equals(Optional.of(this));
    }

    /** As in the names of packages. */
    public String debian() {
        return debian;
    }

    /** The value of Kbuild's {@code ARCH}. */
    public String kbuild() {
        return kbuild;
    }

    /** As {@code uname -m} prints it. */
    public String gnu() {
        return gnu;
    }

    /** The prefix of compilers, and the name of the directory of libraries. */
    public String triplet() {
        return gnu + "-linux-gnu";
    }

    /** What follows {@code gcc} or {@code gcc-12} in the name of the package that compiles for it on this host. */
    public String compilerSuffix() {
        return isNative() ? "" : "-" + triplet().replace('_', '-');
    }

    /** The file name of the dynamic loader. */
    public String loader() {
        return loader;
    }

    @Override
    public String toString() {
        return label;
    }
}
