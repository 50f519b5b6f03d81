package org.jqdisc.internal.classifier.flower;

import java.util.List;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Address;
import org.jqdisc.internal.valuetype.MaskedBytes;
import org.jspecify.annotations.Nullable;

/** An address with its mask, as the value of a key. */
enum MaskedAddress implements KeyUnit<MaskedBytes> {
    MAC,
    IPV4,
    /** Of either version. */
    IP;

    @Override
    public String placeholder() {
        return this == MAC ? "MAC[/MASK]" : Address.IPV4.placeholder();
    }

    @Override
    public MaskedBytes read(Words words) {
        return (this == IP ? Address.ipOf(words.peek()) : this == MAC ? Address.MAC : Address.IPV4).read(words);
    }

    @Override
    public List<String> write(MaskedBytes address) {
        return Address.of(address).write(address);
    }

    @Override
    public @Nullable MaskedBytes asReported(MaskedBytes address) {
        return address.prefixLength() == 0 ? null : address;
    }

    /** Other programs can give an IP address a mask with gaps, for which tc has no words. */
    static boolean canBeTyped(MaskedBytes address) {
        return Address.of(address) == Address.MAC || address.prefixLength() >= 0;
    }
}
