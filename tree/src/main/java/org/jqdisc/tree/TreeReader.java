package org.jqdisc.tree;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.classifier.Classifiers;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.declare.KindTrait;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.grammar.ActionGrammar;
import org.jqdisc.internal.grammar.AlterationGrammar;
import org.jqdisc.internal.grammar.BatchReader;
import org.jqdisc.internal.grammar.FilterGrammar;
import org.jqdisc.internal.grammar.Verbs;
import org.jqdisc.internal.message.Attachment;
import org.jqdisc.internal.message.Encoder;
import org.jqdisc.internal.message.FilterMessages;
import org.jqdisc.internal.message.NodeRequest;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.rtnl.FilterListings;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.LinkSpeeds;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Link;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** Reads a description of trees, and finds every mistake that can be found without changing anything. */
public final class TreeReader {
    private static final Pattern FORMAT = Pattern.compile("(?m)^" + TreeWriter.HEADING + "(\\d{1,9})\\s*$");

    /** The kernel counts down from here for filters that have no priority, unless one from half way up is taken. */
    private static final int FIRST_CHOSEN_PRIORITY = 0xC000;

    private static final int LEAST_COUNTED_PRIORITY = 0x8000;

    private final Session session;
    private final LinkSpeeds speeds;
    private final Forest forest = new Forest();
    private final Map<String, String> mainNames = new HashMap<>();
    private final Map<TreeFilter.Rank, Integer> lowestCounted = new HashMap<>();
    /** Those of a snapshot that only other devices use. */
    private final Set<Long> otherBlocks = new HashSet<>();

    private final U32Tables tables = new U32Tables();

    private final SharedActions sharedActions = new SharedActions();
    private final Set<TreeFilter.Rank> chains = new HashSet<>();

    private boolean namesDevice;
    private String origin = "";

    private TreeReader(Session session, LinkSpeeds speeds) {
        this.session = session;
        this.speeds = speeds;
    }

    /** A mistake is an {@link IllegalArgumentException} that starts with {@code name} and the line. */
    public static Forest read(String name, String text, Session session, LinkSpeeds speeds)
            throws TrafficControlException {
        Matcher format = FORMAT.matcher(text);
        if (format.find() && Integer.parseInt(format.group(1)) > TreeWriter.FORMAT) {
            throw new IllegalArgumentException(
                    name + " is in format " + format.group(1) + "; upgrade jqdisc to read it");
        }
        var reader = new TreeReader(session, speeds);
        try {
            reader.readAll(name, new BatchReader(new ByteArrayInputStream(text.getBytes(UTF_8))));
        } catch (TrafficControlException e) {
            throw new TrafficControlException(e.reason(), e.errno(), reader.origin + ": " + e.getMessage(), e);
        } catch (IOException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
        }
        if (!reader.namesDevice) {
            throw new IllegalArgumentException(name + " names no device; start from the output of \"jqdisc save\"");
        }
        reader.sharedActions.checkAllAreUsed();
        return reader.forest;
    }

    /** Reads a {@link Snapshot}, less the lines about devices and blocks that have gone since. {@code unreadable} hears of any other line that fails. */
    static Forest readSnapshot(String text, Session session, LinkSpeeds speeds, BiConsumer<String, String> unreadable)
            throws TrafficControlException {
        var reader = new TreeReader(session, speeds);
        for (String line : text.lines().toList()) {
            if (line.startsWith(Snapshot.BLOCK)) {
                reader.forest.cover(Long.parseLong(line.substring(Snapshot.BLOCK.length())));
            } else if (line.startsWith("# " + TreeWriter.NOT_SAVED)) {
                reader.forest.addNotSaved(line.substring(2));
            } else if (!line.startsWith("#")) {
                reader.readUnlessGone(line, unreadable);
            }
        }
        return reader.forest;
    }

    /** The filter with the main names of its devices. {@code device} is that of its place, or null for a block. */
    static RuleRequest withMainNames(RuleRequest typed, @Nullable String device, Session session)
            throws TrafficControlException {
        Rule rule = typed.rule();
        if (rule == null) {
            throw new IllegalArgumentException("the filter has no kind; add " + Classifiers.choices());
        }
        rule.classifier().checkSupported();
        Attachment place = device == null
                ? typed.place()
                : new Attachment(device, typed.place().parent(), 0);
        return new RuleRequest(
                place,
                typed.protocol(),
                typed.priority(),
                typed.chain(),
                typed.estimator(),
                rule.with(rule.values().withDevices(session)));
    }

    /** The fourth word of a saved line is its device or block. */
    private void readUnlessGone(String line, BiConsumer<String, String> unreadable) throws TrafficControlException {
        List<String> words = Lexer.split(line.split("#", 2)[0]);
        if (words.get(2).equals("block")
                ? !hasBlock(Long.parseLong(words.get(3)))
                : !mainNames.containsKey(words.get(3))
                        && session.findDevice(words.get(3)).isEmpty()) {
            return;
        }
        try {
            readCommand(new Words(words));
        } catch (IllegalArgumentException | TrafficControlException e) {
            unreadable.accept(line, String.valueOf(e.getMessage()));
        }
    }

    private boolean hasBlock(long block) throws TrafficControlException {
        if (!describes(block) && FilterListings.hasBlock(session, block)) {
            otherBlocks.add(block);
        }
        return describes(block);
    }

    private boolean describes(long block) {
        return forest.usesBlock(block) || otherBlocks.contains(block);
    }

    private void readAll(String name, BatchReader commands) throws IOException {
        try {
            for (List<String> words = commands.next(); words != null; words = commands.next()) {
                origin = name + ":" + commands.lineNumber();
                readCommand(new Words(words));
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + ":" + commands.lineNumber() + ": " + e.getMessage(), e);
        }
    }

    private void readCommand(Words words) throws TrafficControlException {
        if (words.take("ac[tions]")) {
            readActions(words);
            return;
        }
        boolean isChain = words.take("chai[n]");
        boolean isFilter = isChain || words.take("f[ilter]");
        boolean isClass = !isFilter && words.take("c[lass]");
        boolean isQdisc = !isFilter && !isClass;
        if (isQdisc) {
            words.take("q[disc]");
        }
        String word = words.peek();
        Verb verb = Verbs.takeAlteration(words, false);
        boolean creates = verb == Verb.ADD || verb == Verb.REPLACE;
        if (verb == null || (!creates && !isQdisc)) {
            throw new IllegalArgumentException(Printable.quote(word)
                    + " does not describe a tree; write \"qdisc add\", \"class add\" or \"filter add\"");
        }
        if (isChain) {
            addChain(FilterGrammar.parse(words, FilterGrammar.Purpose.CONFIGURE));
        } else if (isFilter) {
            addFilter(FilterGrammar.parse(words, FilterGrammar.Purpose.CONFIGURE));
        } else {
            readNode(isClass, verb, words);
        }
    }

    private void readNode(boolean isClass, Verb verb, Words words) throws TrafficControlException {
        boolean creates = verb == Verb.ADD || verb == Verb.REPLACE;
        if (verb == Verb.DELETE) {
            words.take("if_present");
        }
        NodeRequest typed = AlterationGrammar.parse(isClass, words, speeds);
        Encoder.checkWhole(creates ? Verb.ADD : verb, typed);
        namesDevice = true;
        if (verb == Verb.DELETE && session.findDevice(typed.device()).isEmpty()) {
            // The file asks nothing of this device unless another line does.
            return;
        }
        NodeRequest request = typed.on(mainName(typed.device()));
        if (creates) {
            add(isClass ? checkedClass(request) : checkedQdisc(request));
        } else {
            amend(verb, request);
        }
    }

    private NodeRequest checkedQdisc(NodeRequest qdisc) {
        Handle parent = qdisc.parent();
        if (parent.equals(Handle.NONE)) {
            throw new IllegalArgumentException("the qdisc has no place; add \"root\" or \"parent CLASSID\"");
        }
        if (forest.qdisc(qdisc.device(), qdisc.handle()) != null) {
            throw new IllegalArgumentException("the handle " + qdisc.handle() + " is used twice; choose another");
        }
        if (!parent.equals(Handle.ROOT) && !parent.equals(Handle.INGRESS)) {
            TreeNode holder = forest.holder(qdisc.device(), parent);
            if (holder == null || (!holder.request().isClass() && holder.has(KindTrait.ADDED_CLASSES))) {
                throw notAbove(parent);
            }
        }
        return qdisc;
    }

    private NodeRequest checkedClass(NodeRequest typed) {
        Handle id = typed.handle();
        TreeNode qdisc = qdiscOf(typed);
        String kind = Objects.requireNonNull(typed.options()).kind().name();
        if (id.minor() == 0 || !kind.equals(qdisc.kind()) || !qdisc.has(KindTrait.ADDED_CLASSES)) {
            throw new IllegalArgumentException("a class needs a classid such as 1:10, and the kind of its qdisc, which"
                    + " must be htb, hfsc, drr or qfq; this one's qdisc is " + qdisc.kind());
        }
        int major = qdisc.request().handle().major();
        NodeRequest inFull = Forest.inFull(typed, major);
        boolean foreign =
                !List.of(0, major, Handle.ROOT.major()).contains(typed.parent().major());
        if (foreign
                || (inFull.parent().minor() != 0
                        && forest.at(new NodeKey(typed.device(), true, inFull.parent())) == null)) {
            throw notAbove(typed.parent());
        }
        if (forest.at(new NodeKey(typed.device(), false, inFull.parent())) != null) {
            throw new IllegalArgumentException(inFull.parent() + " would hold both a qdisc and a class; keep one");
        }

        return qdisc.has(KindTrait.FLAT_CLASSES) ? inFull.parent(Handle.of(major, 0)) : inFull;
    }

    private TreeNode qdiscOf(NodeRequest typed) {
        Handle id = typed.handle();
        boolean parentSaysWhich = id.major() == 0 && !typed.parent().equals(Handle.ROOT);
        Handle which = parentSaysWhich ? typed.parent() : id;
        TreeNode qdisc = which.major() == 0
                ? forest.at(new NodeKey(typed.device(), false, Handle.ROOT))
                : forest.qdisc(typed.device(), which);
        if (qdisc == null || qdisc.request().handle().equals(Handle.NONE)) {
            throw notAbove(Handle.of(which.major(), 0));
        }
        return qdisc;
    }

    private void add(NodeRequest request) {
        TreeNode earlier = forest.at(NodeKey.of(request));
        if (earlier != null) {
            throw new IllegalArgumentException(earlier.origin() + " describes this place already; keep one of the two");
        }
        forest.add(TreeNode.written(request, origin));
    }

    /** Deleting what the file has not described only names the device. */
    private void amend(Verb verb, NodeRequest request) {
        TreeNode described = request.parent().equals(Handle.NONE)
                ? forest.qdisc(request.device(), request.handle())
                : forest.at(NodeKey.of(request));
        KindOptions options = request.options();
        boolean completes = options != null && options.values().schema().hooks().isAmendment(options.values());
        if (verb == Verb.CHANGE
                && completes
                && described != null
                && described.options().kind().equals(requireNonNull(options).kind())) {
            forest.add(described.amendedBy(options));
        } else if (verb == Verb.CHANGE || described != null) {
            throw new IllegalArgumentException("the file describes the result, not steps; in place of this " + verb
                    + ", write the qdisc once as it should be");
        }
    }

    /** A chain without a template needs nothing, since its first filter makes it. */
    private void addChain(RuleRequest typed) throws TrafficControlException {
        String device = describedDevice(typed);
        if (typed.rule() == null) {
            return;
        }
        RuleRequest named = withMainNames(typed, device, session);
        var template = new RuleRequest(named.place(), named.protocol(), 0, named.chain(), null, named.rule());
        FilterMessages.aboutChain(Rtnl.RTM_NEWCHAIN, template, 0, ByteOrder.nativeOrder());
        TreeFilter.Rank rank = forest.rankOf(template);
        if (!chains.add(rank)) {
            throw new IllegalArgumentException(
                    "a line above has made this chain already; give its template once, before its filters");
        }
        forest.add(TreeFilter.written(rank, template, origin));
    }

    private void readActions(Words words) throws TrafficControlException {
        Verb verb = Verbs.takeAlteration(words, false);
        if (verb == null || verb == Verb.DELETE) {
            throw new IllegalArgumentException("the line does not describe an action; write \"action add\"");
        }
        for (Action action : ActionGrammar.wholeLine(words)) {
            sharedActions.describe(action.withDevices(session), origin);
        }
    }

    /** The main name of the filter's device, or null for a block. */
    private @Nullable String describedDevice(RuleRequest typed) throws TrafficControlException {
        String device =
                typed.place().device() == null ? null : mainName(typed.place().device());
        boolean hasQdisc = device == null
                ? describes(typed.place().block())
                : forest.owner(new Attachment(device, typed.place().parent(), 0)) != null;
        if (!hasQdisc) {
            throw new IllegalArgumentException("no line above describes the filter's qdisc; add that first");
        }
        return device;
    }

    private void addFilter(RuleRequest typed) throws TrafficControlException {
        RuleRequest filter = sharedActions.filledIn(withMainNames(typed, describedDevice(typed), session));
        FilterMessages.alteration(Verb.ADD, filter, 0, ByteOrder.nativeOrder());
        TreeFilter.Rank chain = forest.rankOf(filter).wholeChain();
        chains.add(chain);
        if (filter.priority() == 0) {
            filter = filter.priority(lowestCounted.getOrDefault(chain, FIRST_CHOSEN_PRIORITY + 1) - 1);
        }
        if (filter.priority() >= LEAST_COUNTED_PRIORITY) {
            lowestCounted.merge(chain, filter.priority(), Math::min);
        }
        var written = TreeFilter.written(forest.rankOf(filter), filter, origin);
        (written.isU32() ? tables.withoutChosenNumbers(written) : List.of(written)).forEach(forest::add);
    }

    private String mainName(String device) throws TrafficControlException {
        String known = mainNames.get(device);
        if (known == null) {
            Link link = session.device(device);
            forest.add(link);
            known = link.name();
            mainNames.put(device, known);
        }
        return known;
    }

    private static IllegalArgumentException notAbove(Handle parent) {
        return new IllegalArgumentException(
                "no line above describes its parent " + parent + "; describe that first, with a handle or classid");
    }
}
