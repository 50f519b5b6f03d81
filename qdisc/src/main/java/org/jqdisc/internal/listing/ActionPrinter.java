package org.jqdisc.internal.listing;

import static org.jqdisc.internal.valuetype.Count.NUMBER;

import java.util.List;
import org.jqdisc.FilterAction;
import org.jqdisc.internal.action.ActionList;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.wire.Verb;

/** Actions that stand by themselves, in text or JSON. Each call prints members of an array that the caller has opened. */
public final class ActionPrinter {
    private ActionPrinter() {}

    /** The answer to {@code list}, which counts the actions and numbers them from 0. */
    public static void printListing(List<? extends FilterAction> actions, Output out) {
        if (!actions.isEmpty()) {
            printTotal(actions.size(), out);
            printEach(actions, 0, out);
        }
    }

    /** Any other message, whose total tc always gives as 0. {@code deed} is as in "Added action ", or empty. */
    public static void print(String deed, List<? extends FilterAction> actions, Output out) {
        printTotal(0, out);
        out.text(deed);
        printEach(actions, 1, out);
    }

    public static void printFlushed(String kind, long count, Output out) {
        printTotal(0, out);
        out.openObject(null);
        out.word("flushed", "Flushed table  {} ", kind);
        out.value("entries", "({} entries)", NUMBER, count);
        out.closeObject();
    }

    /** What became of the actions of a request or an event. */
    public static String deed(Verb verb) {
        return verb == Verb.ADD ? "Added action " : verb == Verb.DELETE ? "Deleted action " : "Replaced action ";
    }

    private static void printTotal(long total, Output out) {
        out.openObject(null);
        out.value("total acts", "total acts {}\n", NUMBER, total);
        out.closeObject();
    }

    private static void printEach(List<? extends FilterAction> actions, long first, Output out) {
        out.openObject(null);
        ActionList.printAlone(actions, first, out);
        out.closeObject();
    }
}
