package org.jqdisc.kmod.install;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jqdisc.internal.host.KernelFiles;
import org.jqdisc.kmod.Scratch;
import org.jqdisc.vm.HostProgram;

/** A private key and its X.509 certificate, with which the kernel's own {@code sign-file} signs modules. */
public record SigningKey(Path key, Path certificate) {
    private static final Pattern HASH = Pattern.compile("CONFIG_MODULE_SIG_HASH \"([\\w-]+)\"");

    public SigningKey {
        key = readable(key);
        certificate = readable(certificate);
    }

    /** Signs a file of no value, because DKMS goes on when signing fails. */
    void check() {
        serialNumber();
        Scratch.use(work -> {
            sign(Files.writeString(work.resolve("trial"), "trial"));
            return work;
        });
    }

    void sign(Path module) {
        Path headers = RunningKernel.headers().directory();
        Matcher hash = HASH.matcher(KernelFiles.read(headers.resolve("include/generated/autoconf.h")));
        List<String> arguments = List.of(
                hash.find() ? hash.group(1) : "sha256", key.toString(), certificate.toString(), module.toString());
        HostProgram.Outcome outcome = new HostProgram(headers.resolve("scripts/sign-file")).attempt(headers, arguments);
        if (outcome.status() != 0) {
            throw new IllegalArgumentException("cannot sign with " + key + ": " + outcome.complaint()
                    + "\nGive the certificate's own private key, in PEM. Put a passphrase in KBUILD_SIGN_PIN.");
        }
    }

    /** Whether this key signed an installed module. */
    boolean signed(String module) {
        return signed(module, serialNumber());
    }

    /** The same for a module that is named by its file or as installed, and the key of any certificate. */
    static boolean signed(Object module, BigInteger serialNumber) {
        String serial = RunningKernel.moduleFact(module, "sig_key").replaceAll("[:\\s]", "");
        return serial.matches("\\p{XDigit}+") && new BigInteger(serial, 16).equals(serialNumber);
    }

    BigInteger serialNumber() {
        return serialNumber(certificate);
    }

    static BigInteger serialNumber(Path certificate) {
        try (InputStream in = Files.newInputStream(certificate)) {
            return ((X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(in))
                    .getSerialNumber();
        } catch (IOException | CertificateException e) {
            throw new IllegalArgumentException(
                    certificate + " is not an X.509 certificate.\nGive --certificate the key's public half, in DER.",
                    e);
        }
    }

    private static Path readable(Path file) {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new IllegalArgumentException("cannot read " + file + ".\nName a file that exists, and use sudo.");
        }
        return file.toAbsolutePath();
    }
}
