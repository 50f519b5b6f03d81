package org.jqdisc.tests.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.netlink.NetlinkConnection;
import org.jqdisc.netlink.Refusing;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.JavaProgram;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tree.Change;
import org.jqdisc.tree.Forest;
import org.jqdisc.tree.TreeWriter;
import org.jqdisc.tree.Trees;
import org.junit.jupiter.api.Test;

/** For random pairs of trees of every kind, the kernel refuses each step of apply in turn. {@code -Djqdisc.pairs=N} draws more. */
@NeedsGuest
public class RefusedStepsIT {
    private static final long SEED = Long.getLong("jqdisc.seed", 1);
    private static final int PAIRS = Integer.getInteger("jqdisc.pairs", 4);

    @Test
    void everyRunEndsInTheOldTreeOrTheNewOrNamesThePart() throws IOException {
        try (var guest = Guest.on(System.getProperty("jqdisc.kernels", "6.12").split(",", -1)[0])) {
            Files.write(guest.directory().resolve("links"), RandomTrees.links(0));
            String said = guest.sh(
                    "ip -batch links; " + JavaProgram.command(RefusedStepsIT.class) + " " + SEED + " " + PAIRS);

            System.out.print("RefusedStepsIT: " + said);
            assertThat(said).matches("[1-9]\\d* runs .*\n");
        }
    }

    /** Runs in the guest, with the seed and the number of pairs. */
    public static void main(String[] args) throws IOException {
        var random = new Random(Long.parseLong(args[0]));
        Map<String, Integer> endings = new TreeMap<>();
        var kernel = new Refusing();
        try (var trees = new Trees(new Session(NetlinkConnection.over(kernel), null), null)) {
            for (int pair = 0; pair < Integer.parseInt(args[1]); pair++) {
                long shape = random.nextLong();
                Forest a = draw(trees, shape, random);
                Forest b = draw(trees, pair % 2 == 0 ? shape : random.nextLong(), random);
                String after = install(trees, b);
                for (int step = 1; ; step++) {
                    kernel.refuseStep(-1);
                    String before = install(trees, a);
                    kernel.refuseStep(step);
                    String ending = attempt(trees, b, before, after);
                    if (!kernel.hasRefused()) {
                        break;
                    }
                    endings.merge(ending, 1, Integer::sum);
                }
                kernel.refuseStep(-1);
            }
        }
        System.out.println(endings.values().stream().mapToInt(runs -> runs).sum() + " runs over " + args[1]
                + " pairs of trees: " + endings);
    }

    private static String attempt(Trees trees, Forest wanted, String before, String after)
            throws TrafficControlException {
        Change change = trees.changeTo(wanted);
        change.takeSnapshot();
        try {
            change.apply(Change.Undo.AS_FAR_AS_POSSIBLE, line -> {}, () -> false);
        } catch (TrafficControlException e) {
            String said = change.undo(line -> {});
            boolean namesPlug = said.matches(
                    "(?s)The earlier tree is in place, but for what is lost:(\n# not reported [^\n]* action of this part[^\n]*(\nqdisc [^\n]* plug[^\n]*)+)+");
            require(namesPlug || said.equals("The earlier tree is in place."), said);
            require(
                    saved(trees).replaceAll("qdisc change .* plug .*\n", "").equals(before),
                    e.getMessage() + "\n" + before + "\nbecame\n" + saved(trees));
            return namesPlug ? "old but for a named plug" : "old";
        }
        require(
                saved(trees).equals(after) && trees.changeTo(wanted).plan().isEmpty(),
                after + "\nis not\n" + saved(trees));
        return "new";
    }

    private static Forest draw(Trees trees, long shape, Random random) throws TrafficControlException {
        return trees.read(
                "tree", String.join("\n", RandomTrees.draw(RandomTrees.Repertoire.ALL, 0, shape, random.nextLong())));
    }

    private static String install(Trees trees, Forest wanted) throws TrafficControlException {
        Change change = trees.changeTo(wanted);
        change.takeSnapshot();
        change.apply(Change.Undo.AS_FAR_AS_POSSIBLE, line -> {}, () -> false);
        return saved(trees);
    }

    /** Without netem's seed, which the kernel chooses. */
    private static String saved(Trees trees) throws TrafficControlException {
        String text = TreeWriter.write(trees.installed(List.of("d0", "i0")), warning -> {});
        return text.replaceAll(" seed \\d+", "").lines().sorted().collect(Collectors.joining("\n", "", "\n"));
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
