package org.jqdisc.kmod.contract;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.model.Feature;

/** One scenario of the contract, which several kinds can go through at once. */
public final class Clause {
    public static final List<Clause> ALL = List.of(
            new Clause("overflow", Accounting::overflow),
            new Clause(
                    "drops at departure",
                    Accounting::dropsAtDeparture,
                    kind -> has(kind, Feature.DEQUEUE_VERDICTS) && Tree.SIGNAL_ALL.containsKey(kind.name())),
            new Clause("aggregates", Accounting::aggregates),
            new Clause("duplicates", Accounting::duplicates),
            new Clause("size table", Accounting::sizeTable),
            new Clause("largest MTU", Accounting::largestMtu),
            new Clause("lowered limit", Changes::loweredLimit),
            new Clause("trim to nothing", Changes::trimToNothing, kind -> has(kind, Feature.MEMORY)),
            new Clause("refused change", Changes::refusedChange),
            new Clause("changes under load", Changes::underLoad),
            new Clause("bad attribute", BadAttributes::oneAmongGoodOnes),
            new Clause("damaged options", BadAttributes::damaged),
            new Clause("extreme options", BadAttributes::extremes),
            // dualpi2 is bound to lose a unit of its gains on each round, as the kernel's own does.
            new Clause(
                    "dump sent back",
                    BadAttributes::dumpSentBack,
                    kind -> !kind.name().equals("dualpi2")),
            new Clause("statistics", BadAttributes::statistics),
            new Clause("link down", LifeCycle::linkDown),
            new Clause("deletion", LifeCycle::deletion),
            new Clause("replacement and reload", LifeCycle::replacementAndReload),
            new Clause("failed init", LifeCycle::failedInit),
            new Clause("default qdisc", LifeCycle::defaultQdisc));

    private final String name;
    private final BiConsumer<Rig, List<Algorithm>> scenario;
    private final Predicate<Algorithm> concerned;

    private Clause(String name, BiConsumer<Rig, List<Algorithm>> scenario) {
        this(name, scenario, kind -> true);
    }

    private Clause(String name, BiConsumer<Rig, List<Algorithm>> scenario, Predicate<Algorithm> concerned) {
        this.name = name;
        this.scenario = scenario;
        this.concerned = concerned;
    }

    public boolean concerns(Algorithm kind) {
        return concerned.test(kind);
    }

    /**
     * Plays it with those kinds that it concerns, whose modules must load on demand. Unless it throws, as it does with a
     * {@link Breach}, it leaves no device and no qdisc behind.
     */
    public void check(Rig rig, List<Algorithm> kinds) {
        scenario.accept(rig, kinds.stream().filter(concerned).toList());
        // To delete an empty group is an error.
        rig.loadHarsh()
                .link(LinkRequest.addValve("last", 0))
                .link(LinkRequest.DELETE_ALL)
                .run();
    }

    @Override
    public String toString() {
        return name;
    }

    private static boolean has(Algorithm kind, Feature feature) {
        return kind.newModel().features().contains(feature);
    }
}
