package org.jqdisc.cli.tc;

import java.util.List;
import org.jqdisc.Chain;
import org.jqdisc.Filters;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.grammar.FilterGrammar;
import org.jqdisc.internal.grammar.HelpWanted;
import org.jqdisc.internal.grammar.Verbs;
import org.jqdisc.internal.listing.FilterPrinter;
import org.jqdisc.internal.listing.NodePrinter;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** {@code jqdisc chain}. */
public final class ChainCommand {
    public static final List<String> VERBS = List.of("add", "delete", "get", "show", "list");

    private ChainCommand() {}

    static void run(Words words, Context context) throws TrafficControlException {
        if (words.take("h[elp]")) {
            throw new HelpWanted(null);
        }
        if (words.take("a[dd]")) {
            RuleRequest wanted = FilterGrammar.parse(words, FilterGrammar.Purpose.CONFIGURE);
            Filters filters = context.control().filters();
            filters.addChain(wanted);
            if (context.flags().echo()) {
                print("added", List.of(filters.chain(wanted)), null, context);
            }
        } else if (words.take("d[elete]")) {
            delete(FilterGrammar.parse(words, FilterGrammar.Purpose.NAME), context);
        } else if (words.take("g[et]")) {
            RuleRequest wanted = FilterGrammar.parse(words, FilterGrammar.Purpose.LIST);
            Chain found = context.control().filters().chain(wanted);
            print("", List.of(found), RuleRequest.at(wanted.place().whole()), context);
        } else if (!Verbs.takeShow(words)) {
            throw Verbs.unexpected(words.peek(), VERBS, "chain");
        } else if (words.hasNext()) {
            RuleRequest wanted = FilterGrammar.parse(words, FilterGrammar.Purpose.LIST);
            print("", context.control().filters().chains(wanted), wanted, context);
        } else {
            context.accept("chains are listed for one device or block at a time; add \"dev NAME\"");
            print("", List.of(), null, context);
        }
    }

    private static void delete(RuleRequest wanted, Context context) throws TrafficControlException {
        Filters filters = context.control().filters();
        Chain deleted = context.flags().echo() ? filters.chain(wanted) : null;
        filters.deleteChain(wanted);
        if (deleted != null) {
            print("deleted", List.of(deleted), null, context);
        }
    }

    private static void print(String deed, List<Chain> chains, @Nullable RuleRequest asked, Context context) {
        Output out = context.newOutput();
        out.openArray(null);
        for (Chain chain : chains) {
            out.openObject(null);
            NodePrinter.printFlag(deed, out);
            FilterPrinter.print(chain, asked, out);
            out.closeObject();
            out.finish();
        }
        out.closeArray();
        out.finish();
    }
}
