package org.jqdisc.cli.tc;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jqdisc.Qdisc;
import org.jqdisc.Request;
import org.jqdisc.TrafficClass;
import org.jqdisc.TrafficControl;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.grammar.AlterationGrammar;
import org.jqdisc.internal.grammar.HelpWanted;
import org.jqdisc.internal.grammar.ShowGrammar;
import org.jqdisc.internal.grammar.Verbs;
import org.jqdisc.internal.listing.ClassGraph;
import org.jqdisc.internal.listing.NodePrinter;
import org.jqdisc.internal.message.Selection;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.internal.wire.Verb;

/** {@code jqdisc qdisc} and {@code jqdisc class}. */
final class NodeCommand {
    private NodeCommand() {}

    static void run(boolean isClass, Words words, Context context) throws TrafficControlException {
        Verb verb = Verbs.takeAlteration(words, !isClass);
        if (verb != null) {
            boolean ifPresent = verb == Verb.DELETE && words.take("if_present");
            Request wanted = AlterationGrammar.parse(isClass, words, context.devices());
            if (ifPresent) {
                context.control().deleteIfPresent(wanted);
            } else {
                alter(verb, wanted, context.control());
            }
        } else if (!Verbs.takeShow(words)) {
            throw notAVerb(words, isClass ? "class" : "qdisc");
        } else if (isClass) {
            showClasses(ShowGrammar.classes(words), context);
        } else {
            showQdiscs(ShowGrammar.qdiscs(words), context);
        }
    }

    private static void alter(Verb verb, Request wanted, TrafficControl control) throws TrafficControlException {
        switch (verb) {
            case ADD -> control.add(wanted);
            case CHANGE -> control.change(wanted);
            case REPLACE -> control.replace(wanted);
            case LINK -> control.link(wanted);
            case DELETE -> control.delete(wanted);
        }
    }

    private static IllegalArgumentException notAVerb(Words words, String object) {
        if (words.take("h[elp]")) {
            return new HelpWanted(null);
        }
        String word = words.next();
        KindSpec kind = Kinds.find(word);
        if (kind != null && words.take("h[elp]")) {
            return new HelpWanted(kind);
        }
        return kind == null
                ? Verbs.unexpected(word, Verbs.NAMES, object)
                : new IllegalArgumentException("the command names a kind but not what to do; write \"jqdisc " + object
                        + " add dev DEVICE ... " + kind + "\", or see \"jqdisc " + kind + " help\"");
    }

    private static void showQdiscs(Selection selection, Context context) throws TrafficControlException {
        List<Qdisc> qdiscs = context.control().qdiscs(selection);
        Output out = context.newOutput();
        out.openArray(null);
        for (Qdisc qdisc : qdiscs) {
            out.openObject(null);
            NodePrinter.print(qdisc, selection.device() == null, out);
            out.closeObject();
            out.finish();
        }
        out.closeArray();
        out.finish();
        warnOfOldModules(qdiscs, context);
    }

    private static void warnOfOldModules(List<Qdisc> qdiscs, Context context) {
        Set<KindSpec> seen = new HashSet<>();
        for (Qdisc qdisc : qdiscs) {
            KindSpec kind = Kinds.named(qdisc.kind().name());
            boolean isNewOfOurs = kind.origin() == KindSpec.Origin.JQDISC && seen.add(kind);
            String outdated = isNewOfOurs ? context.host().outdated(kind) : null;
            if (outdated != null) {
                context.terminal().warn(outdated);
            }
        }
    }

    private static void showClasses(ShowGrammar.Classes chosen, Context context) throws TrafficControlException {
        List<TrafficClass> classes = context.control().classes(chosen.selection());
        boolean withDevice = chosen.selection().device() == null;
        Output out = context.newOutput();
        if (out.style().has(Style.Flag.GRAPH) && !out.isJson()) {
            showGraphs(classes, withDevice, out);
            return;
        }
        out.openArray(null);
        for (TrafficClass found : classes) {
            out.openObject(null);
            NodePrinter.print(found, withDevice, chosen.minorsOnly(), out);
            out.closeObject();
            out.finish();
        }
        out.closeArray();
        out.finish();
    }

    private static void showGraphs(List<TrafficClass> classes, boolean withDevice, Output out) {
        List<TrafficClass> ofDevice = new ArrayList<>();
        for (int i = 0; i < classes.size(); i++) {
            TrafficClass found = classes.get(i);
            ofDevice.add(found);
            if (i + 1 == classes.size() || classes.get(i + 1).deviceIndex() != found.deviceIndex()) {
                if (withDevice) {
                    NodePrinter.printDevice(found.device(), out);
                    out.finish();
                }
                ClassGraph.print(ofDevice, out);
                ofDevice.clear();
            }
        }
    }
}
