package org.jqdisc.internal.classifier.flower;

import java.util.List;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** The states that a packet's connection must and must not be in: {@code +trk+est-rpl}. */
enum ConnectionState implements KeyUnit<Masked> {
    UNIT;

    static final long ALL_BITS = 0x3F;

    private static final long NEW = 1;
    private static final long ESTABLISHED = 2;
    private static final long RELATED = 4;
    private static final long TRACKED = 8;
    private static final long INVALID = 16;
    private static final long REPLY = 32;

    /** The two lists are in the order in which tc prints. */
    private static final List<String> NAMES = List.of("trk", "new", "est", "rel", "inv", "rpl");

    private static final List<Long> BITS = List.of(TRACKED, NEW, ESTABLISHED, RELATED, INVALID, REPLY);
    private static final int SIGN_AND_NAME = 4;

    @Override
    public String placeholder() {
        return "{+STATE | -STATE}...";
    }

    @Override
    public Masked read(Words words) {
        String word = words.argument("states, such as +trk+est");
        long value = 0;
        long mask = 0;
        for (int at = 0; at < word.length(); at += SIGN_AND_NAME) {
            boolean on = word.charAt(at) == '+';
            int index = NAMES.indexOf(word.substring(at + 1, Math.min(word.length(), at + SIGN_AND_NAME)));
            if (index < 0 || (!on && word.charAt(at) != '-')) {
                throw new IllegalArgumentException(
                        Printable.quote(word) + " is not a list of states; put + or - before each of "
                                + String.join(", ", NAMES) + " that matters, as in +trk+est");
            }
            value |= on ? BITS.get(index) : 0;
            mask |= BITS.get(index);
        }
        return new Masked(value, mask);
    }

    /** The kernel refuses states that no packet is in. */
    @Override
    public Masked checked(Masked states) {
        long on = states.value();
        if (on != 0 && (on & TRACKED) == 0) {
            throw new IllegalArgumentException("only a tracked packet has a state; add +trk");
        }
        if ((on & NEW) != 0 && (on & (ESTABLISHED | REPLY)) != 0) {
            throw new IllegalArgumentException("a new connection is not established and has no reply; leave out +new");
        }
        if ((on & INVALID) != 0 && on != (INVALID | TRACKED)) {
            throw new IllegalArgumentException("an invalid packet has no other state; use +trk+inv");
        }
        return states;
    }

    @Override
    public List<String> write(Masked states) {
        StringBuilder word = new StringBuilder();
        for (int i = 0; i < NAMES.size(); i++) {
            if ((states.mask() & BITS.get(i)) != 0) {
                word.append((states.value() & BITS.get(i)) == 0 ? '-' : '+').append(NAMES.get(i));
            }
        }
        return word.isEmpty() ? List.of() : List.of(word.toString());
    }

    @Override
    public @Nullable Masked asReported(Masked states) {
        return states.mask() == 0 ? null : states;
    }
}
