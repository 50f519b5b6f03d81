package org.jqdisc.kmod.install;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jqdisc.internal.host.KernelFiles;
import org.jqdisc.internal.host.ModuleVersion;
import org.jqdisc.kmod.KmodException;
import org.jqdisc.kmod.install.Receipt.Sort;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.source.SourceTree;
import org.jqdisc.templates.Templates;
import org.jqdisc.vm.Cache;
import org.jspecify.annotations.Nullable;

/** Makes a kind a DKMS package. Another source or key is another version, so the old one lasts until the new one builds. */
final class DkmsDelivery implements Delivery {
    /** Where DKMS keeps the certificate of a key that it made itself, on Ubuntu and elsewhere. */
    private static final List<String> OWN_CERTIFICATES =
            List.of("/var/lib/shim-signed/mok/MOK.der", "/var/lib/dkms/mok.pub");

    private final String kind;
    private final @Nullable SigningKey key;
    private final String name;
    private final String version;
    private final SourceTree tree;
    private final String status;

    /** Whether DKMS has built this version for the running kernel with another key. */
    private final boolean isMissigned;

    DkmsDelivery(Algorithm algorithm, @Nullable SigningKey key) {
        SourceTree module = SourceTree.of(List.of(algorithm));
        ModuleVersion understood = ModuleVersion.of(algorithm.kind());
        this.kind = algorithm.name();
        this.key = key;
        this.name = "jqdisc-" + kind;
        if (key != null) {
            module = module.with(SigningFile.SCRIPT, SigningFile.script(kind, key));
        }
        this.version =
                understood.options() + "." + understood.statisticsBytes() + "." + Cache.digest(module.digest(), "");
        this.tree = module.with(
                "dkms.conf",
                Templates.render(
                        "dkms/dkms.conf",
                        Map.of("kind", kind, "name", name, "version", version, "signed", key != null)));
        this.status = Dkms.status(name + "/" + version);
        Path built = Dkms.builds(name + "/" + version, "sch_" + kind).get(KernelFiles.release());
        this.isMissigned = key != null && built != null && !SigningKey.signed(built, key.serialNumber());
    }

    @Override
    public void check() {
        RunningKernel.headers();
        // These paths go into a script, which runs long after this.
        if (key != null && !("" + key.key() + key.certificate()).matches("[\\p{L}\\p{N}/._+@,:=-]+")) {
            throw new IllegalArgumentException("DKMS cannot sign with files whose paths have spaces or such signs as $."
                    + "\nMove the key and the certificate to a lasting place, such as /root/keys.");
        }
    }

    @Override
    public Receipt items(Receipt earlier) {
        Receipt items = Receipt.EMPTY;
        for (String file : tree.files().keySet()) {
            items = items.with(Sort.FILE, sources().resolve(file));
        }
        return items.with(Sort.DKMS, name + "/" + version);
    }

    @Override
    public List<Step> build() {
        List<Step> steps = new ArrayList<>();
        steps.add(new Step("write the source to " + sources(), () -> {
            for (Map.Entry<String, String> file : tree.files().entrySet()) {
                SystemFiles.write(sources().resolve(file.getKey()), file.getValue());
            }
            if (key != null) {
                SystemFiles.permit(sources().resolve(SigningFile.SCRIPT), "rwxr-xr-x");
            }
        }));
        if (isMissigned) {
            steps.add(dkms("Run that command to see more.", "unbuild"));
        }
        if (isMissigned || (!status.contains(": built") && !status.contains(": installed"))) {
            steps.add(dkms("\"jqdisc kmod build " + kind + "\" shows what the compiler says.", "build"));
        }
        return steps;
    }

    @Override
    public List<Step> install() {
        List<Step> steps = new ArrayList<>();
        if (isMissigned || !status.strip().endsWith(": installed")) {
            // Without force, DKMS keeps a module of the same version that it finds in the tree.
            steps.add(dkms("Check that " + KernelFiles.modules() + " is writable and has room.", "install", "--force"));
        }
        SigningKey signer = key;
        if (signer != null) {
            steps.add(new Step("check the signature of sch_" + kind, () -> {
                if (!signer.signed("sch_" + kind)) {
                    throw new KmodException("DKMS did not sign sch_" + kind + " with " + signer.key() + ".\n"
                            + "Upgrade DKMS, or install what \"jqdisc kmod build\" makes with --from.");
                }
            }));
        }
        return steps;
    }

    @Override
    public @Nullable Path certificate() {
        return key != null
                ? key.certificate()
                : OWN_CERTIFICATES.stream()
                        .map(Path::of)
                        .filter(Files::exists)
                        .findFirst()
                        .orElse(null);
    }

    private Step dkms(String remedy, String... action) {
        List<String> arguments = Stream.concat(
                        Stream.of(action), Stream.of(name + "/" + version, "-k", KernelFiles.release()))
                .toList();
        return new Step("run dkms " + String.join(" ", arguments), () -> Dkms.run(arguments, remedy));
    }

    private Path sources() {
        return Path.of("/usr/src", name + "-" + version);
    }
}
