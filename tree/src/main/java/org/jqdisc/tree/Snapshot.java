package org.jqdisc.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.internal.text.LinkSpeeds;
import org.jspecify.annotations.Nullable;

/** The earlier trees as text, so that another process can restore them too. It is a saved file with more comments. */
final class Snapshot {
    static final String BLOCK = "# block ";

    /** Starts a line with a device's index and name. */
    private static final String DEVICE = "# device\t";

    /** Starts a line that names a place, and what the line for that place only guesses. */
    private static final String GUESSED = "# guessed:\t";

    private static final String IN_PLACE = "The earlier tree is in place";

    private Snapshot() {}

    /** Reads it back at once, so that nothing is changed that could not be undone. */
    static String write(Forest earlier, Session session, LinkSpeeds speeds) throws TrafficControlException {
        List<String> notes = new ArrayList<>();
        earlier.deviceNames()
                .forEach(name ->
                        notes.add(DEVICE + earlier.device(name).index() + "\t" + TreeWriter.join(List.of(name))));
        earlier.coveredBlocks().forEach(block -> notes.add(BLOCK + block));
        for (TreeNode part : earlier.parts()) {
            Set<String> names = Unreported.uncertain(part);
            if (!names.isEmpty()) {
                notes.add(Journal.line(GUESSED, Journal.placeOf(part.key()), names));
            }
        }
        earlier.filters().stream()
                .filter(TreeFilter::guessesEstimator)
                .forEach(filter ->
                        notes.add(Journal.line(GUESSED, TreeWriter.describe(filter), Set.of(Unreported.ESTIMATOR))));
        notes.add(TreeWriter.write(earlier, Snapshot::lettingTrafficPass, comment -> {}));
        String text = String.join("\n", notes);
        TreeReader.readSnapshot(text, session, speeds, (line, problem) -> {
            throw new IllegalArgumentException("the earlier tree could not be restored: " + line + ": " + problem);
        });
        return text;
    }

    /** Restores the trees, and says how that went. {@code copy} gets the lines that are to be added to the text. */
    static String restore(String snapshot, Session session, LinkSpeeds speeds, Memory memory, Consumer<String> copy) {
        List<String> lost = new ArrayList<>();
        String text = snapshot;
        Forest earlier = null;
        try {
            text = withPresentNames(snapshot, session);
            Journal journal = Journal.read(text, Journal.SET, copy);
            memory.adjustments.clear();
            earlier =
                    TreeReader.readSnapshot(text, session, speeds, (line, problem) -> lost.add(line + ": " + problem));
            var reconciler = new Reconciler(
                    session,
                    earlier,
                    memory,
                    journal,
                    Journal.read(text, Journal.SET, copy),
                    Reconciler.Supervisor.NONE);
            Forest restored = reconciler.run(reconciler.survey());
            new Ledger(session, speeds).write(memory, restored);
            List<String> omitted = omissions(text);
            omitted.removeAll(omissions(TreeWriter.write(restored, comment -> {})));
            lost.addAll(omitted);
            if (!memory.adjustments.isEmpty()) {
                lost.add("# the kernel made \"<\" of \">\"; delete that part and add it again:");
                lost.addAll(memory.adjustments);
            }
            lost.addAll(guesses(earlier, Journal.read(text, GUESSED, copy), journal));
            return IN_PLACE + (lost.isEmpty() ? "." : ", but for what is lost:\n" + String.join("\n", lost));
        } catch (TrafficControlException | IllegalArgumentException e) {
            return "Restoring failed too: " + e.getMessage() + "\n" + remainder(earlier, session, text)
                    + "To mend that, put the earlier tree in a file and apply it:\n"
                    + text.lines()
                            .filter(line -> !line.contains("\t") && !line.startsWith(BLOCK))
                            .collect(Collectors.joining("\n"));
        }
    }

    /** A device may have been renamed since. Its name follows "dev", or begins a place. */
    private static String withPresentNames(String snapshot, Session session) throws TrafficControlException {
        Map<String, String> byIndex = new HashMap<>();
        session.devices()
                .forEach(device ->
                        byIndex.put(Integer.toString(device.index()), TreeWriter.join(List.of(device.name()))));
        Map<String, String> renamed = new HashMap<>();
        for (String line :
                snapshot.lines().filter(line -> line.startsWith(DEVICE)).toList()) {
            String[] fields = line.split("\t", -1);
            renamed.put(fields[2], byIndex.getOrDefault(fields[1], fields[2]));
        }
        return Pattern.compile("(?<=dev |:\t)\\S+")
                .matcher(snapshot)
                .replaceAll(name -> Matcher.quoteReplacement(renamed.getOrDefault(name.group(), name.group())));
    }

    /** A part that is made again without its state must not stop the traffic. */
    private static TreeNode lettingTrafficPass(TreeNode part) {
        TreeNode passing = part;
        for (Values amendment : part.hooks().amendmentsIfUnknown(part.options().values())) {
            passing = passing.amendedBy(part.options().holding(amendment));
        }
        return passing;
    }

    /** The parts that are back with a guess in the place of a setting. */
    private static List<String> guesses(Forest earlier, Journal guessed, Journal journal) {
        List<String> lines = new ArrayList<>();
        for (TreeNode part : earlier.parts()) {
            Set<String> names = new LinkedHashSet<>(guessed.namesSet(part.key()));
            names.retainAll(journal.namesSet(part.key()));
            if (!names.isEmpty()) {
                lines.add(guess(names, TreeWriter.lines(part)));
            }
        }
        for (TreeFilter filter : earlier.filters()) {
            if (filter.estimator() != null
                    && !guessed.namesSet(TreeWriter.describe(filter)).isEmpty()
                    && !journal.namesSet(TreeWriter.describe(filter)).isEmpty()) {
                lines.add(guess(Set.of(Unreported.ESTIMATOR), List.of(TreeWriter.line(filter))));
            }
        }
        return lines;
    }

    private static String guess(Set<String> names, List<String> lines) {
        return "# not reported by the kernel: the " + Unreported.inWords(names)
                + " of this part. Set what it had again; it is now:\n" + String.join("\n", lines);
    }

    private static String remainder(@Nullable Forest earlier, Session session, String text) {
        if (earlier == null) {
            return "";
        }
        try {
            Forest now = InstalledTreeReader.beside(session, earlier);
            Journal journal = Journal.read(text, Journal.SET, line -> {});
            Plan plan = Plan.of(
                    new Difference(now, earlier, new History(journal)),
                    FilterDifference.between(now, earlier, journal),
                    earlier);
            return "These parts are not as they were:\n" + String.join("\n", plan.lines()) + "\n";
        } catch (TrafficControlException unreadable) {
            return "";
        }
    }

    private static List<String> omissions(String saved) {
        return new ArrayList<>(saved.lines()
                .filter(line -> line.startsWith("# " + TreeWriter.NOT_SAVED))
                .toList());
    }
}
