package org.jqdisc.kmod.contract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.jqdisc.internal.wire.Rtnl.TCA_OPTIONS;
import static org.jqdisc.kmod.contract.Breach.require;
import static org.jqdisc.kmod.contract.Breach.requireCount;
import static org.jqdisc.kmod.contract.Requests.NEST;
import static org.jqdisc.kmod.contract.Requests.attribute;
import static org.jqdisc.kmod.contract.Requests.errno;
import static org.jqdisc.kmod.contract.Requests.found;
import static org.jqdisc.kmod.contract.Requests.nest;
import static org.jqdisc.netlink.Errno.EINVAL;
import static org.jqdisc.netlink.Errno.ERANGE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.source.COption;
import org.jqdisc.model.Ecn;
import org.jqdisc.netlink.Flags;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;

/** A module checks its attributes itself, against a client that is not as careful as jqdisc. */
final class BadAttributes {
    private static final int MUTANTS = Integer.getInteger("jqdisc.mutants", 400);
    private static final long SEED = Long.getLong("jqdisc.seed", 1);
    private static final String DELETE = "qdisc del dev lo root";

    /** Attributes that must be refused with an error, and with these words if there are any. */
    private record Fault(Consumer<PayloadWriter> options, int errno, String words) {}

    private BadAttributes() {}

    static void oneAmongGoodOnes(Rig rig, List<Algorithm> kinds) {
        for (Algorithm kind : kinds) {
            var root = Requests.forRootOfLoopback(kind);
            List<Fault> faults = faults(root);
            List<String> requests = new ArrayList<>();
            faults.forEach(fault -> requests.add(root.set(Flags.CREATE, fault.options)));
            requests.add(root.set(Flags.CREATE | Flags.EXCL, nest(NEST, nothing -> {})));
            requests.add(root.get());
            faults.forEach(fault -> requests.add(root.set(0, fault.options)));
            requests.add(root.get());

            List<String> replies = rig.netlink(requests);

            int count = faults.size();
            for (int i = 0; i < count; i++) {
                requireRefusal(kind, faults.get(i), replies.get(i));
                requireRefusal(kind, faults.get(i), replies.get(count + 2 + i));
            }
            requireCount(errno(replies.get(count)), 0, "as the error with no options", kind);
            requireOptions(replies.get(2 * count + 2), found(replies.get(count + 1), TCA_OPTIONS), kind);
            rig.tc(DELETE);
        }
    }

    /** What is well formed may still break a rule between options. Of two attributes of one type, the last counts. */
    static void damaged(Rig rig, List<Algorithm> kinds) {
        for (Algorithm kind : kinds) {
            var random = new Random(SEED);
            var root = Requests.forRootOfLoopback(kind);
            Payload first = found(addAndDump(rig, kind, ""), TCA_OPTIONS);
            List<Mutant> mutants = Stream.generate(() -> new Mutant(first, random))
                    .limit(MUTANTS)
                    .toList();

            List<String> replies = rig.netlink(mutants.stream()
                    .flatMap(mutant -> Stream.of(root.set(0, nest(NEST, mutant::writeTo)), root.get()))
                    .toList());

            int accepted = 0;
            for (int i = 0; i < MUTANTS; i++) {
                String what = kind + " with seed " + SEED + ": " + mutants.get(i);
                int errno = errno(replies.get(2 * i));
                int other = mutants.get(i).isWellFormed(COption.of(kind.kind())) ? 0 : ERANGE;
                require(errno == EINVAL || errno == other, "another error than " + errno, what);
                if (errno == 0) {
                    accepted++;
                } else {
                    Payload before = i == 0 ? first : found(replies.get(2 * i - 1), TCA_OPTIONS);
                    requireOptions(replies.get(2 * i + 1), before, what);
                }
            }
            require(accepted >= MUTANTS / 50 && accepted <= MUTANTS / 2, "a few to be accepted", kind, accepted);
            rig.tc(DELETE);
        }
    }

    /** A division by zero or a timer that leaves no time for anything else would end the machine. */
    static void extremes(Rig rig, List<Algorithm> kinds) {
        var forest = new Forest(rig, kinds, tree -> tree.parent() == Parent.STRICT, tree -> "");
        for (ToLongFunction<DeclaredField<?>> end :
                List.<ToLongFunction<DeclaredField<?>>>of(DeclaredField::wireLeast, DeclaredField::wireGreatest)) {
            List<String> requests = new ArrayList<>();
            for (Tree tree : forest.trees()) {
                for (COption option : COption.of(tree.kind().kind())) {
                    var options = nest(NEST, attribute(option, end.applyAsLong(option.field())));
                    requests.add(Requests.forLeaf(tree, 0x3_0000).set(0, options));
                }
            }

            List<String> refusals = rig.netlink(requests).stream()
                    .filter(reply -> errno(reply) != 0)
                    .toList();

            refusals.forEach(reply -> requireCount(errno(reply), EINVAL, "as the error", kinds, reply));
            // The rules between one kind's options may refuse more of its own than those of all kinds do together.
            int tooMany = requests.size() / (kinds.size() == 1 ? 2 : 4);
            require(refusals.size() < tooMany, "most extremes to be accepted", kinds, refusals.size());
            forest.shut()
                    .send(5, Frame.v4(Ecn.ECT_1))
                    .send(5, Frame.v6(Ecn.NOT_ECT))
                    .assertHolding(tree -> true);
            forest.open();
        }
        forest.assertSound();
    }

    static void dumpSentBack(Rig rig, List<Algorithm> kinds) {
        for (Algorithm kind : kinds) {
            var root = Requests.forRootOfLoopback(kind);
            for (String example : kind.examples()) {
                Payload dumped = found(addAndDump(rig, kind, example), TCA_OPTIONS);

                List<String> replies =
                        rig.netlink(List.of(root.set(0, nest(NEST, nest -> nest.bytes(dumped))), root.get()));

                requireCount(errno(replies.get(0)), 0, "as the error", kind, example);
                requireOptions(replies.get(1), dumped, kind + " " + example);
                rig.tc(DELETE);
            }
        }
    }

    static void statistics(Rig rig, List<Algorithm> kinds) {
        for (Algorithm kind : kinds) {
            var schema = kind.kind().statisticsSchema();

            byte[] bytes = found(addAndDump(rig, kind, ""), Rtnl.TCA_XSTATS).toByteArray();

            requireCount(bytes.length, schema.layout().headerSize(), "bytes of statistics", kind);
            for (DeclaredField<?> field : schema.fields()) {
                Slot slot = field.constraints().slot();
                if (slot != null) {
                    Arrays.fill(bytes, slot.offset(), slot.offset() + slot.width(), (byte) 0);
                }
            }
            require(
                    Arrays.equals(bytes, new byte[bytes.length]),
                    "zeros in every gap",
                    kind,
                    HexFormat.of().formatHex(bytes));
            rig.tc(DELETE);
        }
    }

    private static String addAndDump(Rig rig, Algorithm kind, String options) {
        return rig.tc("qdisc replace dev lo root handle 1: " + kind + " " + options)
                .netlink(List.of(Requests.forRootOfLoopback(kind).get()))
                .get(0);
    }

    private static List<Fault> faults(Requests root) {
        List<COption> options = COption.of(root.kind().kind());
        Consumer<PayloadWriter> good = attribute(root.limit(), 77_777);
        int unknown = options.get(options.size() - 1).number() + 1;
        List<Fault> faults = new ArrayList<>(List.of(
                new Fault(nest(TCA_OPTIONS, good), EINVAL, ""),
                new Fault(nest(NEST, good.andThen(attribute(0, 4, 1))), EINVAL, ""),
                new Fault(nest(NEST, good.andThen(attribute(unknown, 4, 1))), EINVAL, "")));
        for (COption option : options) {
            int width = option.slot().width();
            faults.add(new Fault(
                    nest(NEST, good.andThen(attribute(option.number(), width == 1 ? 4 : 1, 1))), EINVAL, ""));
            List<Long> outside = new ArrayList<>();
            if (option.field().wireLeast() > option.slot().least()) {
                outside.add(option.field().wireLeast() - 1);
            }
            if (option.field().wireGreatest() < option.slot().greatest() || width == Long.BYTES) {
                outside.add(option.field().wireGreatest() + 1);
            }
            outside.forEach(value ->
                    faults.add(new Fault(nest(NEST, good.andThen(attribute(option, value))), ERANGE, option.rule())));
        }
        return faults;
    }

    private static void requireRefusal(Algorithm kind, Fault fault, String reply) {
        String text = new String(HexFormat.of().parseHex(reply), ISO_8859_1);
        requireCount(errno(reply), fault.errno, "as the error", kind, reply);
        require(text.contains(fault.words), "the message \"" + fault.words + '"', kind, reply);
    }

    private static void requireOptions(String reply, Payload before, Object what) {
        Payload now = found(reply, TCA_OPTIONS);
        require(now.equals(before), "the options to stay " + before.hex(), what, now.hex());
    }
}
