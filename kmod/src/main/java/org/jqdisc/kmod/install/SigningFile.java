package org.jqdisc.kmod.install;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jqdisc.internal.host.KernelFiles;
import org.jqdisc.templates.Templates;

/**
 * What the file says that names the user's key for one DKMS package.
 *
 * @param serialNumber the certificate's, unless an earlier release wrote the file and the certificate cannot be read
 */
record SigningFile(String key, String certificate, Optional<BigInteger> serialNumber) {
    /** In the package's source. */
    static final String SCRIPT = "sign.sh";

    /** Where release 0.1.0 named the key. */
    private static final Path SETTINGS = Path.of("/etc/dkms/framework.conf.d");

    static String script(String kind, SigningKey key) {
        return Templates.render(
                "dkms/" + SCRIPT,
                Map.of(
                        "kind",
                        kind,
                        "key",
                        key.key().toString(),
                        "certificate",
                        key.certificate().toString(),
                        "serial",
                        key.serialNumber().toString(16)));
    }

    static Optional<SigningFile> of(Receipt receipt) {
        return receipt.names(Receipt.Sort.FILE).stream()
                .map(Path::of)
                .filter(file -> file.endsWith(SCRIPT) || file.startsWith(SETTINGS))
                .flatMap(file -> parse(new String(KernelFiles.read(file).getBytes(ISO_8859_1), UTF_8)).stream())
                .findFirst();
    }

    /** The options of {@code kmod install} that keep this key. */
    String options() {
        return " --key " + key + " --certificate " + certificate;
    }

    static Optional<SigningFile> parse(String text) {
        Matcher paths = Pattern.compile("mok_signing_key=\"(/.*)\"\\s+mok_certificate=\"(/.*)\"")
                .matcher(text);
        if (!paths.find()) {
            return Optional.empty();
        }
        Matcher serial = Pattern.compile("# Serial number: (-?\\p{XDigit}+)").matcher(text);
        return Optional.of(new SigningFile(
                paths.group(1),
                paths.group(2),
                serial.find() ? Optional.of(new BigInteger(serial.group(1), 16)) : serialNumberIn(paths.group(2))));
    }

    private static Optional<BigInteger> serialNumberIn(String certificate) {
        try {
            return Optional.of(SigningKey.serialNumber(Path.of(certificate)));
        } catch (IllegalArgumentException onlyRootMayReadIt) {
            return Optional.empty();
        }
    }
}
