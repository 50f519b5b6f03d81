package org.jqdisc.netlink;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The attributes in a payload, in wire order. Malformed bytes end the sequence and never throw. */
public final class Attributes implements Iterable<Attribute> {
    private final List<Attribute> attributes = new ArrayList<>();
    private final boolean intact;

    Attributes(Payload payload) {
        int offset = 0;
        while (payload.size() - offset >= Attribute.HEADER_BYTES) {
            int length = payload.u16(offset);
            if (length < Attribute.HEADER_BYTES || length > payload.size() - offset) {
                break;
            }
            int type = payload.u16(offset + Short.BYTES);
            Payload value = payload.slice(offset + Attribute.HEADER_BYTES, length - Attribute.HEADER_BYTES);
            attributes.add(new Attribute(type & Attribute.TYPE_MASK, (type & Attribute.NESTED) != 0, value));
            offset += Payload.aligned(length);
        }
        intact = offset >= payload.size();
    }

    /** The first attribute of this type. */
    public @Nullable Attribute find(int type) {
        for (Attribute attribute : attributes) {
            if (attribute.type() == type) {
                return attribute;
            }
        }
        return null;
    }

    /** Whether every byte belongs to a well-formed attribute. The last one may lack its padding. */
    public boolean intact() {
        return intact;
    }

    @Override
    public Iterator<Attribute> iterator() {
        return Collections.unmodifiableList(attributes).iterator();
    }
}
