package org.jqdisc.lab.bench;

import org.jqdisc.Options;
import org.jqdisc.Request;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.message.Encoder;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.lab.scenario.Bottleneck;
import org.jqdisc.lab.scenario.Codepoint;
import org.jqdisc.netlink.Frame;
import org.jqdisc.unit.Handle;

/**
 * A qdisc to measure.
 *
 * @param qdisc in tc's words
 * @param codepoint the ECN field of the packets that it is given
 * @param mustMark whether the words promise marks at a standing queue and none without, so that anything else is an error
 */
public record Contender(String qdisc, Codepoint codepoint, boolean mustMark) {
    private static final int LOOPBACK = 1;

    /** Any qdisc, whatever it does with the packets. Wrong words are refused at once. */
    public static Contender any(String qdisc, Codepoint codepoint) {
        if (qdisc.isBlank()) {
            throw new IllegalArgumentException("the qdisc is empty; write it as for tc, such as \"pie ecn\"");
        }
        var contender = new Contender(qdisc.strip(), codepoint, false);
        Kinds.declared(contender.kind());
        ((KindOptions) Options.parse(qdisc)).checkCanCreate();
        contender.request(1);
        return contender;
    }

    public String kind() {
        return Lexer.split(qdisc).get(0);
    }

    /** Makes it the root of the guest's lo. Under a handle not used before, it starts afresh. */
    byte[] request(int handle) {
        Request root = Request.qdisc("lo").root().handle(Handle.of(handle, 0)).options(Options.parse(qdisc));
        return new Frame(0, Encoder.encode(Verb.REPLACE, root, LOOPBACK, Bottleneck.ORDER))
                .encode()
                .toByteArray();
    }
}
