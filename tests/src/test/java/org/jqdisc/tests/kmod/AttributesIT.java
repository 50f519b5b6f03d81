package org.jqdisc.tests.kmod;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jqdisc.tests.kmod.Requests.EINVAL;
import static org.jqdisc.tests.kmod.Requests.ERANGE;
import static org.jqdisc.tests.kmod.Requests.NEST;
import static org.jqdisc.tests.kmod.Requests.OPTIONS;
import static org.jqdisc.tests.kmod.Requests.attribute;
import static org.jqdisc.tests.kmod.Requests.errno;
import static org.jqdisc.tests.kmod.Requests.found;
import static org.jqdisc.tests.kmod.Requests.nest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.source.COption;
import org.jqdisc.model.Ecn;
import org.jqdisc.netlink.Flags;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.OnBothKernels;

/** Every module checks its attributes itself, against a client that is not as careful as jqdisc. */
class AttributesIT {
    private static final int MUTANTS = Integer.getInteger("jqdisc.mutants", 400);
    private static final long SEED = Long.getLong("jqdisc.seed", 1);
    private static final int OWN_STATISTICS = 4;

    /** Attributes that must be refused with an error, and with these words if there are any. */
    private record Fault(Consumer<PayloadWriter> options, int errno, String words) {}

    @OnBothKernels
    void aBadAttributeAmongGoodOnesChangesNothing(Guest guest) {
        var rig = new Rig(guest);
        for (Algorithm kind : Modules.ours(guest)) {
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
                assertRefused(kind, faults.get(i), replies.get(i));
                assertRefused(kind, faults.get(i), replies.get(count + 2 + i));
            }
            assertThat(errno(replies.get(count))).as("%s with no options", kind).isZero();
            assertThat(found(replies.get(2 * count + 2), OPTIONS))
                    .as("%s", kind)
                    .isEqualTo(found(replies.get(count + 1), OPTIONS));
            rig.tc("qdisc del dev lo root");
        }
    }

    /** What is well formed may still break a rule between options. Of two attributes of one type, the last counts. */
    @OnBothKernels
    void damagedOptionsAreRefusedAndChangeNothing(Guest guest) {
        var rig = new Rig(guest);
        var random = new Random(SEED);
        for (Algorithm kind : Modules.ours(guest)) {
            var root = Requests.forRootOfLoopback(kind);
            rig.tc("qdisc replace dev lo root handle 1: " + kind);
            Payload first = found(rig.netlink(List.of(root.get())).get(0), OPTIONS);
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
                boolean wellFormed = mutants.get(i).isWellFormed(COption.of(kind.kind()));
                assertThat(errno).as(what).isIn(EINVAL, wellFormed ? 0 : ERANGE);
                if (errno == 0) {
                    accepted++;
                } else {
                    Payload before = i == 0 ? first : found(replies.get(2 * i - 1), OPTIONS);
                    assertThat(found(replies.get(2 * i + 1), OPTIONS)).as(what).isEqualTo(before);
                }
            }
            assertThat(accepted).as("%s", kind).isBetween(MUTANTS / 50, MUTANTS / 2);
            rig.tc("qdisc del dev lo root");
        }
    }

    /** A division by zero or a timer that leaves no time for anything else would end the machine. */
    @OnBothKernels
    void everyOptionAtEitherEndOfItsRangeLetsTrafficBeCounted(Guest guest) {
        var forest = new Forest(guest, tree -> tree.parent() == Parent.STRICT, tree -> "");
        for (ToLongFunction<DeclaredField<?>> end :
                List.<ToLongFunction<DeclaredField<?>>>of(DeclaredField::wireLeast, DeclaredField::wireGreatest)) {
            List<String> requests = new ArrayList<>();
            for (Tree tree : forest.trees()) {
                for (COption option : COption.of(tree.kind().kind())) {
                    var options = nest(NEST, attribute(option, end.applyAsLong(option.field())));
                    requests.add(Requests.forLeaf(tree, 0x3_0000).set(0, options));
                }
            }

            List<String> replies = forest.rig.netlink(requests);

            assertThat(replies).map(Requests::errno).isSubsetOf(0, EINVAL);
            assertThat(replies).filteredOn(reply -> errno(reply) != 0).hasSizeLessThan(requests.size() / 4);
            forest.shut()
                    .send(5, Frame.v4(Ecn.ECT_1))
                    .send(5, Frame.v6(Ecn.NOT_ECT))
                    .assertHolding(tree -> true);
            forest.open();
        }
        forest.assertSound();
    }

    @OnBothKernels
    void aDumpCanBeSentBackAndThenReadsTheSame(Guest guest) {
        var rig = new Rig(guest);
        // dualpi2 is bound to lose a unit of its gains on each round, as the kernel's own does.
        for (Algorithm kind : Modules.ours(guest).stream()
                .filter(each -> !each.name().equals("dualpi2"))
                .toList()) {
            var root = Requests.forRootOfLoopback(kind);
            for (String example : kind.examples()) {
                rig.jqdisc("qdisc add dev lo root handle 1: " + kind + " " + example);
                Payload dumped = found(rig.netlink(List.of(root.get())).get(0), OPTIONS);

                List<String> replies =
                        rig.netlink(List.of(root.set(0, nest(NEST, nest -> nest.bytes(dumped))), root.get()));

                assertThat(errno(replies.get(0))).as("%s %s", kind, example).isZero();
                assertThat(found(replies.get(1), OPTIONS))
                        .as("%s %s", kind, example)
                        .isEqualTo(dumped);
                rig.jqdisc("qdisc del dev lo root");
            }
        }
    }

    @OnBothKernels
    void statisticsHaveTheDeclaredSizeAndNothingElseInThem(Guest guest) {
        var rig = new Rig(guest);
        for (Algorithm kind : Modules.ours(guest)) {
            var root = Requests.forRootOfLoopback(kind);
            var schema = kind.kind().statisticsSchema();

            String reply = rig.tc("qdisc add dev lo root handle 1: " + kind)
                    .netlink(List.of(root.get()))
                    .get(0);

            byte[] bytes = found(reply, OWN_STATISTICS).toByteArray();
            assertThat(bytes).as("%s", kind).hasSize(schema.layout().headerSize());
            schema.fields().stream()
                    .map(field -> field.constraints().slot())
                    .filter(Objects::nonNull)
                    .forEach(slot -> Arrays.fill(bytes, slot.offset(), slot.offset() + slot.width(), (byte) 0));
            assertThat(bytes).as("%s", kind).containsOnly(0);
            rig.tc("qdisc del dev lo root");
        }
    }

    private static List<Fault> faults(Requests root) {
        List<COption> options = COption.of(root.kind().kind());
        Consumer<PayloadWriter> good = attribute(root.limit(), 77_777);
        int unknown = options.get(options.size() - 1).number() + 1;
        List<Fault> faults = new ArrayList<>(List.of(
                new Fault(nest(OPTIONS, good), EINVAL, ""),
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

    private static void assertRefused(Algorithm kind, Fault fault, String reply) {
        String text = new String(HexFormat.of().parseHex(reply), ISO_8859_1);
        assertThat(errno(reply)).as("%s: %s", kind, reply).isEqualTo(fault.errno);
        assertThat(text).contains(fault.words);
    }
}
