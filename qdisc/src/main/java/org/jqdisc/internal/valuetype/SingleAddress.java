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
        String word = words.peek();
        Address sort = this == MAC ? Address.MAC : this == IPV4 ? Address.IPV4 : Address.ipOf(word);
        MaskedBytes address = sort.read(words);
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
}
