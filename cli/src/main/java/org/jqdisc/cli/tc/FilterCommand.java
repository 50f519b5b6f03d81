package org.jqdisc.cli.tc;

import java.util.List;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.filter.Classifier;
import org.jqdisc.internal.filter.DumpedFilter;
import org.jqdisc.internal.filter.FilterAlterations;
import org.jqdisc.internal.filter.FilterGrammar;
import org.jqdisc.internal.filter.FilterGrammar.Purpose;
import org.jqdisc.internal.filter.FilterListings;
import org.jqdisc.internal.filter.FilterPrinter;
import org.jqdisc.internal.filter.WantedFilter;
import org.jqdisc.internal.frame.Usage;
import org.jqdisc.internal.grammar.Verbs;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.rtnl.Verb;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** {@code jqdisc filter}. */
final class FilterCommand {
    static final List<String> VERBS = List.of("add", "change", "replace", "delete", "get", "show", "list");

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
            WantedFilter wanted = FilterGrammar.parse(words, Purpose.NAME);
            DumpedFilter found = FilterListings.get(context.session(), wanted);
            print(List.of(found), WantedFilter.at(wanted.place().whole()), context);
        } else if (!Verbs.takeShow(words)) {
            throw Verbs.unexpected(words.peek(), VERBS, "filter");
        } else if (words.hasNext()) {
            WantedFilter wanted = FilterGrammar.parse(words, Purpose.LIST);
            print(FilterListings.list(context.session(), wanted), wanted, context);
        } else {
            context.accept("filters are listed for one device or block at a time; add \"dev NAME\"");
            print(List.of(), null, context);
        }
    }

    private static void alter(Verb verb, Words words, Context context) throws TrafficControlException {
        boolean ifPresent = verb == Verb.DELETE && words.take("if_present");
        WantedFilter wanted = FilterGrammar.parse(words, verb == Verb.DELETE ? Purpose.NAME : Purpose.CONFIGURE);
        if (ifPresent) {
            FilterAlterations.deleteIfPresent(context.session(), wanted);
        } else {
            FilterAlterations.apply(context.session(), verb, wanted);
        }
    }

    private static void print(List<DumpedFilter> filters, @Nullable WantedFilter asked, Context context) {
        Output out = context.newOutput();
        out.openArray(null);
        for (DumpedFilter filter : filters) {
            out.openObject(null);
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
        if (!Classifier.SUPPORTED.contains(kind)) {
            return Help.of("filter");
        }
        return Usage.ofKeywords(
                "Usage: jqdisc filter add dev DEVICE ... " + kind,
                Classifier.named(kind).schema());
    }
}
