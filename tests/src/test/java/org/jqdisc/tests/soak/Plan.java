package org.jqdisc.tests.soak;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.jqdisc.internal.grammar.AlterationGrammar;
import org.jqdisc.internal.grammar.FilterGrammar;
import org.jqdisc.internal.grammar.FilterGrammar.Purpose;
import org.jqdisc.internal.grammar.Verbs;
import org.jqdisc.internal.message.Encoder;
import org.jqdisc.internal.message.FilterMessages;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Flags;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.PayloadWriter;

/** The steps that {@code storm.c} plays. Requests are encoded here, so that the guest spends its time in the kernel. */
final class Plan {
    /** What a step counts as: an operation, and the kind that it concerns or "". */
    record Label(String operation, String kind) {}

    record Step(String line, List<Label> labels) {}

    private static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;
    private static final int SET_LINK = 19;
    private static final int LINK_UP = 1;

    private final List<Step> steps = new ArrayList<>();

    List<Step> steps() {
        return steps;
    }

    String text() {
        return steps.stream().map(step -> step.line() + "\n").collect(Collectors.joining());
    }

    void add(String line, Label... labels) {
        steps.add(new Step(line, List.of(labels)));
    }

    /** A command in tc's words, such as "qdisc add" and "root blue", for a device. */
    void tc(String action, Device device, String arguments, Label... labels) {
        String command = action + " dev " + device + " " + arguments;
        var words = new Words(Lexer.split(command));
        String object = words.argument("an object");
        Verb verb = Verbs.takeAlteration(words, false);
        Message message = object.equals("filter")
                ? FilterMessages.alteration(
                        verb, FilterGrammar.parse(words, Purpose.CONFIGURE), device.ordinal(), ORDER)
                : Encoder.encode(
                        verb,
                        AlterationGrammar.parse(object.equals("class"), words, name -> null),
                        device.ordinal(),
                        ORDER);
        add(request(message) + " tc " + command, labels);
    }

    void link(Device device, boolean up) {
        String state = up ? "up" : "down";
        var link = new PayloadWriter(ORDER)
                .u32(0)
                .u32(device.ordinal())
                .u32(up ? LINK_UP : 0)
                .u32(LINK_UP);
        String request = request(new Message(SET_LINK, 0, link.toPayload()));
        add(request + " ip link set " + device + " " + state, new Label("link " + state, ""));
    }

    private static String request(Message message) {
        var bytes = new PayloadWriter(ORDER)
                .u32(Message.HEADER_BYTES + message.payload().size())
                .u16(message.type())
                .u16(message.flags() | Flags.REQUEST | Flags.ACK)
                .u32(0)
                .u32(0)
                .bytes(message.payload());
        return "request " + HexFormat.of().formatHex(bytes.toPayload().toByteArray());
    }
}
