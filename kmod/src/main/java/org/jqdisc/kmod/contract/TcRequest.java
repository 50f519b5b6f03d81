package org.jqdisc.kmod.contract;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.util.List;
import java.util.Objects;
import org.jqdisc.internal.grammar.AlterationGrammar;
import org.jqdisc.internal.grammar.FilterGrammar;
import org.jqdisc.internal.grammar.Verbs;
import org.jqdisc.internal.message.Encoder;
import org.jqdisc.internal.message.FilterMessages;
import org.jqdisc.internal.message.NodeRequest;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Message;

/** A line of a batch file of tc's, encoded on the host, since a guest may have neither tc nor a JVM. */
record TcRequest(String device, Message message) {
    /** The guest fills it in. */
    private static final int NO_INDEX = 0;

    static TcRequest parse(String line) {
        List<String> split = Lexer.split(line);
        String device = split.get(split.indexOf("dev") + 1);
        var words = new Words(split);
        String object = words.next();
        Verb verb = Objects.requireNonNull(Verbs.takeAlteration(words, false));
        if (object.equals("filter")) {
            RuleRequest rule = FilterGrammar.parse(words, FilterGrammar.Purpose.CONFIGURE);
            return new TcRequest(device, FilterMessages.alteration(verb, rule, NO_INDEX, LITTLE_ENDIAN));
        }
        boolean isClass = object.equals("class");
        NodeRequest node = AlterationGrammar.parse(isClass, words, name -> () -> {
            throw new IllegalArgumentException(name + " has no speed; give the rate itself");
        });
        // Encoded as a change, it may lack options that jqdisc would insist on. The module must cope with that.
        Message message = Encoder.encode(verb == Verb.ADD ? Verb.CHANGE : verb, node, NO_INDEX, LITTLE_ENDIAN);
        return new TcRequest(device, new Message(message.type(), verb.flags(isClass), message.payload()));
    }
}
