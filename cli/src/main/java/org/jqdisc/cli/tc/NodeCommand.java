package org.jqdisc.cli.tc;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.frame.KindSpec;
import org.jqdisc.internal.frame.Kinds;
import org.jqdisc.internal.grammar.AlterationGrammar;
import org.jqdisc.internal.grammar.HelpWanted;
import org.jqdisc.internal.grammar.ShowGrammar;
import org.jqdisc.internal.grammar.Verbs;
import org.jqdisc.internal.listing.ClassGraph;
import org.jqdisc.internal.listing.NodePrinter;
import org.jqdisc.internal.measure.Style;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.rtnl.Alterations;
import org.jqdisc.internal.rtnl.DumpedClass;
import org.jqdisc.internal.rtnl.DumpedQdisc;
import org.jqdisc.internal.rtnl.Listings;
import org.jqdisc.internal.rtnl.Selection;
import org.jqdisc.internal.rtnl.Verb;
import org.jqdisc.internal.rtnl.Wanted;
import org.jqdisc.internal.text.Words;

/** {@code jqdisc qdisc} and {@code jqdisc class}. */
final class NodeCommand {
    private NodeCommand() {}

    static void run(boolean isClass, Words words, Context context) throws TrafficControlException {
        Verb verb = Verbs.takeAlteration(words, !isClass);
        if (verb != null) {
            boolean ifPresent = verb == Verb.DELETE && words.take("if_present");
            Wanted wanted = AlterationGrammar.parse(isClass, words, context.devices());
            if (ifPresent) {
                Alterations.deleteIfPresent(context.session(), wanted);
            } else {
                Alterations.apply(context.session(), verb, wanted);
            }
        } else if (!Verbs.takeShow(words)) {
            throw notAVerb(words, isClass ? "class" : "qdisc");
        } else if (isClass) {
            showClasses(ShowGrammar.classes(words), context);
        } else {
            showQdiscs(ShowGrammar.qdiscs(words), context);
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
        List<DumpedQdisc> qdiscs = Listings.qdiscs(context.session(), selection);
        Output out = context.newOutput();
        out.openArray(null);
        for (DumpedQdisc qdisc : qdiscs) {
            out.openObject(null);
            NodePrinter.print(qdisc, selection.device() == null, out);
            out.closeObject();
            out.finish();
        }
        out.closeArray();
        out.finish();
        warnOfOldModules(qdiscs, context);
    }

    private static void warnOfOldModules(List<DumpedQdisc> qdiscs, Context context) {
        Set<KindSpec> seen = new HashSet<>();
        for (DumpedQdisc qdisc : qdiscs) {
            KindSpec kind = qdisc.kind();
            boolean isNewOfOurs = kind.origin() == KindSpec.Origin.JQDISC && seen.add(kind);
            String outdated = isNewOfOurs ? context.host().outdated(kind) : null;
            if (outdated != null) {
                context.terminal().warn(outdated);
            }
        }
    }

    private static void showClasses(ShowGrammar.Classes chosen, Context context) throws TrafficControlException {
        List<DumpedClass> classes = Listings.classes(context.session(), chosen.selection());
        boolean withDevice = chosen.selection().device() == null;
        Output out = context.newOutput();
        if (out.style().has(Style.Flag.GRAPH) && !out.isJson()) {
            showGraphs(classes, withDevice, out);
            return;
        }
        out.openArray(null);
        for (DumpedClass found : classes) {
            out.openObject(null);
            NodePrinter.print(found, withDevice, chosen.minorsOnly(), out);
            out.closeObject();
            out.finish();
        }
        out.closeArray();
        out.finish();
    }

    private static void showGraphs(List<DumpedClass> classes, boolean withDevice, Output out) {
        List<DumpedClass> ofDevice = new ArrayList<>();
        for (int i = 0; i < classes.size(); i++) {
            DumpedClass found = classes.get(i);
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
