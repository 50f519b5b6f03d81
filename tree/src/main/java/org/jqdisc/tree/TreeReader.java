package org.jqdisc.tree;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.classifier.Classifiers;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.declare.KindTrait;
import org.jqdisc.internal.grammar.AlterationGrammar;
import org.jqdisc.internal.grammar.BatchReader;
import org.jqdisc.internal.grammar.FilterGrammar;
import org.jqdisc.internal.grammar.Verbs;
import org.jqdisc.internal.message.Attachment;
import org.jqdisc.internal.message.Encoder;
import org.jqdisc.internal.message.NodeRequest;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.LinkSpeeds;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Link;
import org.jqdisc.unit.Handle;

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
        if (reader.forest.deviceNames().isEmpty()) {
            throw new IllegalArgumentException(name + " names no device; start from the output of \"jqdisc save\"");
        }
        return reader.forest;
    }

    /** Reads what {@link TreeWriter} wrote a moment ago, less the lines about devices that have gone since. */
    public static Forest readSnapshot(String text, Session session, LinkSpeeds speeds) throws TrafficControlException {
        var reader = new TreeReader(session, speeds);
        for (String line : text.lines().toList()) {
            try {
                if (line.startsWith("# ")) {
                    reader.forest.addNotSaved(line.substring(2));
                } else {
                    reader.readCommand(new Words(Lexer.split(line.split("#", 2)[0])));
                }
            } catch (TrafficControlException e) {
                if (e.reason() != TrafficControlException.Reason.NO_SUCH_DEVICE) {
                    throw e;
                }
            } catch (IllegalArgumentException inTheBlockOfADeviceThatHasGone) {
                // Nothing is left to put it in.
            }
        }
        return reader.forest;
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
        boolean isFilter = words.take("f[ilter]");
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
        if (isFilter) {
            addFilter(FilterGrammar.parse(words, FilterGrammar.Purpose.CONFIGURE));
            return;
        }
        if (verb == Verb.DELETE) {
            words.take("if_present");
        }
        NodeRequest typed = AlterationGrammar.parse(isClass, words, speeds);
        Encoder.encode(creates ? Verb.ADD : verb, typed, 0, ByteOrder.nativeOrder());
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
        forest.add(new TreeNode(request, List.of(), null, origin));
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

    private void addFilter(RuleRequest typed) throws TrafficControlException {
        Attachment place = typed.place();
        if (place.device() != null) {
            place = new Attachment(mainName(place.device()), place.parent(), 0);
        }
        if (place.device() == null ? !forest.blocks().contains(place.block()) : forest.owner(place) == null) {
            throw new IllegalArgumentException("no line above describes the filter's qdisc; add that first");
        }
        if (typed.rule() == null) {
            throw new IllegalArgumentException("the filter has no kind; add " + Classifiers.choices());
        }
        typed.rule().classifier().checkSupported();
        var filter = new RuleRequest(
                place, typed.protocol(), typed.priority(), typed.chain(), typed.estimator(), typed.rule());
        TreeFilter.Rank rank = forest.rankOf(filter);
        var chain = new TreeFilter.Rank(rank.place(), rank.chain(), 0);
        if (filter.priority() == 0) {
            filter = filter.priority(lowestCounted.getOrDefault(chain, FIRST_CHOSEN_PRIORITY + 1) - 1);
        }
        if (filter.priority() >= LEAST_COUNTED_PRIORITY) {
            lowestCounted.merge(chain, filter.priority(), Math::min);
        }
        forest.add(new TreeFilter(forest.rankOf(filter), filter, true, origin));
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
