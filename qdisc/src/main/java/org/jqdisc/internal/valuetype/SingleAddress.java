package org.jqdisc.internal.valuetype;

import java.util.List;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;

/** One address, where {@link Address} is a set of them. All the bits of its value count. */
public enum SingleAddress implements Unit<MaskedBytes> {
    MAC,
    IPV4,
    /** Of either version. */
    IP;

    @Override
    public String placeholder() {
        return this == MAC ? "MAC" : "ADDRESS";
    }

    @Override
    public MaskedBytes read(Words words) {
        String word = words.argument(this == MAC ? "a MAC address" : "an address");
        Address sort = this == MAC ? Address.MAC : this == IPV4 ? Address.IPV4 : Address.ipOf(word);
        MaskedBytes address;
        try {
            address = sort.read(new Words(List.of(word)));
        } catch (IllegalArgumentException e) {
            // The complaint about an IP network would advise one with a length.
            throw this == MAC
                    ? e
                    : new Malformed(
                            this,
                            Printable.quote(word) + " is not an address; use one such as "
                                    + (sort == Address.IPV4 ? "192.0.2.1" : "2001:db8::1"),
                            e);
        }
        if (address.prefixLength() != sort.size() * Byte.SIZE) {
            throw new IllegalArgumentException(Printable.quote(word) + " is a set of addresses; give a single one");
        }
        return address;
    }

    @Override
    public List<String> write(MaskedBytes address) {
        return List.of(Address.of(address).word(address.value()));
    }

    public static MaskedBytes of(byte[] bytes) {
        return MaskedBytes.prefix(bytes, bytes.length * Byte.SIZE);
    }

    /** A word that is no IP address. */
    public static final class Malformed extends IllegalArgumentException {
        private final SingleAddress wanted;

        private Malformed(SingleAddress wanted, String message, Throwable cause) {
            super(message, cause);
            this.wanted = wanted;
        }

        /** Whether one is behind the problem where either version would have done. tc has another status for that. */
        public static boolean causedForEitherVersion(Throwable problem) {
            for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
                if (cause instanceof Malformed malformed) {
                    return malformed.wanted == IP;
                }
            }
            return false;
        }
    }
}
