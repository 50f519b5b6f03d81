package org.jqdisc.internal.ematch;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jqdisc.internal.classifier.u32.U32;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** The kinds of extended match, each with its number in the kernel and its syntax. */
enum EmatchKind {
    CMP(1, "u8|u16|u32 at OFFSET [layer LAYER] [mask MASK] [trans] eq|lt|gt VALUE"),
    NBYTE(2, "\"TEXT\" at OFFSET [layer LAYER]"),
    U32(3, "u8|u16|u32 VALUE MASK at [nexthdr+]OFFSET"),
    META(4, "NAME [shift BITS] [mask MASK] eq|lt|gt VALUE"),
    CANID(7, "sff|eff ID[:MASK]..."),
    IPSET(8, "SET src|dst[,src|dst]...");

    private final int number;
    private final String syntax;

    EmatchKind(int number, String syntax) {
        this.number = number;
        this.syntax = syntax;
    }

    static EmatchKind named(String word) {
        List<String> names = new ArrayList<>();
        for (EmatchKind kind : values()) {
            if (kind.keyword().equals(word)) {
                return kind;
            }
            names.add(kind.keyword());
        }
        throw new IllegalArgumentException(Printable.quote(word) + " is not an extended match that jqdisc knows; "
                + Spelling.suggest(word, names, "use " + String.join(", ", names)));
    }

    /** Null unless the kind is known and the match is all that these bytes say. */
    static @Nullable Ematch decode(int number, Payload data) {
        for (EmatchKind kind : values()) {
            Ematch match = kind.number == number ? kind.decode(data) : null;
            if (match != null) {
                var again = new PayloadWriter(data.order());
                match.encode(again);
                Payload padded =
                        new PayloadWriter(data.order()).bytes(data).align().toPayload();
                return again.align().toPayload().equals(padded) ? match : null;
            }
        }
        return null;
    }

    int number() {
        return number;
    }

    String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }

    Ematch parse(Arguments arguments) {
        try {
            Ematch match = switch (this) {
                case CMP -> Cmp.parse(arguments);
                case NBYTE -> Nbyte.parse(arguments);
                case U32 -> MaskedWord.parse(arguments);
                case META -> Meta.parse(arguments);
                case CANID -> CanId.parse(arguments);
                case IPSET -> IpSet.parse(arguments);
            };
            arguments.checkEnd();
            return match;
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(keyword() + ": " + e.getMessage(), e);
        }
    }

    /** How it is typed, as a remedy. */
    String usage() {
        return "write " + keyword() + "(" + syntax + ")";
    }

    private @Nullable Ematch decode(Payload data) {
        return switch (this) {
            case CMP -> Cmp.decode(data);
            case NBYTE -> Nbyte.decode(data);
            case U32 -> MaskedWord.decode(data);
            case META -> Meta.decode(data);
            case CANID -> CanId.decode(data);
            case IPSET -> IpSet.decode(data);
        };
    }
}
