package org.jqdisc.cli.tc;

import java.util.List;
import org.jqdisc.Filter;
import org.jqdisc.Filters;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.action.Actions;
import org.jqdisc.internal.classifier.Classifiers;
import org.jqdisc.internal.declare.Usage;
import org.jqdisc.internal.filter.ClassifierSpec;
import org.jqdisc.internal.grammar.FilterGrammar;
import org.jqdisc.internal.grammar.FilterGrammar.Purpose;
import org.jqdisc.internal.grammar.Verbs;
import org.jqdisc.internal.listing.FilterPrinter;
import org.jqdisc.internal.listing.NodePrinter;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Verb;
import org.jspecify.annotations.Nullable;

/** {@code jqdisc filter}. */
public final class FilterCommand {
    public static final List<String> VERBS = List.of("add", "change", "replace", "delete", "get", "show", "list");

    private FilterCommand() {}

    static void run(Words words, Context context) throws TrafficControlException {
        if (asksForHelp(words.remaining())) {
            context.terminal().out().print(help(words.remaining()));
            return;
        }
        Verb verb = Verbs.takeAlteration(words, false);
        if (verb != null) {
            alter(verb, words, context);
        } else if (words.take("g[et]")) {
            RuleRequest wanted = FilterGrammar.parse(words, Purpose.NAME);
            Filter found = context.control().filters().get(wanted);
            print("", List.of(found), RuleRequest.at(wanted.place().whole()), context);
        } else if (!Verbs.takeShow(words)) {
            throw Verbs.unexpected(words.peek(), VERBS, "filter");
        } else if (words.hasNext()) {
            RuleRequest wanted = FilterGrammar.parse(words, Purpose.LIST);
            print("", context.control().filters().list(wanted), wanted, context);
        } else {
            context.accept("filters are listed for one device or block at a time; add \"dev NAME\"");
            print("", List.of(), null, context);
        }
    }

    private static void alter(Verb verb, Words words, Context context) throws TrafficControlException {
        boolean ifPresent = verb == Verb.DELETE && words.take("if_present");
        RuleRequest wanted = FilterGrammar.parse(words, verb == Verb.DELETE ? Purpose.NAME : Purpose.CONFIGURE);
        Filters filters = context.control().filters();
        if (context.flags().echo()) {
            String deed = verb == Verb.DELETE
                    ? "deleted"
                    : verb == Verb.ADD ? "added" : verb == Verb.REPLACE ? "replaced" : "";
            filters = filters.withEcho(echoed -> print(deed, List.of(echoed), null, context));
        }
        if (ifPresent) {
            filters.deleteIfPresent(wanted);
        } else if (verb == Verb.ADD) {
            filters.add(wanted);
        } else if (verb == Verb.CHANGE) {
            filters.change(wanted);
        } else if (verb == Verb.REPLACE) {
            filters.replace(wanted);
        } else {
            filters.delete(wanted);
        }
    }

    private static void print(String deed, List<Filter> filters, @Nullable RuleRequest asked, Context context) {
        Output out = context.newOutput();
        out.openArray(null);
        for (Filter filter : filters) {
            out.openObject(null);
            NodePrinter.printFlag(deed, out);
            FilterPrinter.print(filter, asked, out);
            out.closeObject();
            out.finish();
        }
        out.closeArray();
        out.finish();
    }

    /** A device may be called "help" too. */
    private static boolean asksForHelp(List<String> words) {
        int last = words.size() - 1;
        if (last == 0) {
            return Spelling.matches("h[elp]", words.get(0));
        }
        return last > 0
                && words.get(last).equals("help")
                && !words.get(last - 1).endsWith("dev");
    }

    private static String help(List<String> words) {
        String kind = words.size() < 2 ? "" : words.get(words.size() - 2);
        ClassifierSpec classifier = Classifiers.find(kind);
        if (words.contains("action") && Actions.schemaOf(kind) != null) {
            return Help.ofAction(kind);
        }
        if (classifier == null) {
            return Help.of("filter");
        }
        return Usage.ofKeywords("Usage: jqdisc filter add dev DEVICE ... " + kind, classifier.schema());
    }
}
