package org.jqdisc.tree;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.internal.text.LinkSpeeds;

/** The earlier trees, as the text of a saved file, so that another process can restore them too. */
public record Snapshot(String text) {
    /** Reads it back at once, so that nothing is changed that could not be undone. */
    static Snapshot of(Forest earlier, Session session, LinkSpeeds speeds) throws TrafficControlException {
        String text = TreeWriter.write(earlier, comment -> {});
        TreeReader.read("the earlier tree", text, session, speeds);
        return new Snapshot(text);
    }

    /** Restores the trees, and says how that went. */
    String restore(Session session, LinkSpeeds speeds) {
        try {
            Forest earlier = TreeReader.readSnapshot(text, session, speeds);
            Forest restored = new Reconciler(session, earlier, Reconciler.Irreplaceable.SPARE, () -> false)
                    .run(InstalledTreeReader.of(session, earlier.deviceNames()));
            List<String> lost = omissions(text);
            lost.removeAll(omissions(TreeWriter.write(restored, comment -> {})));
            return lost.isEmpty()
                    ? "The earlier tree is in place."
                    : "The earlier tree is in place, but for what is lost:\n" + String.join("\n", lost);
        } catch (TrafficControlException e) {
            return "Restoring failed too: " + e.getMessage() + "\nThe earlier tree was:\n" + text.strip();
        }
    }

    private static List<String> omissions(String saved) {
        return new ArrayList<>(
                saved.lines().skip(1).filter(line -> line.startsWith("# ")).toList());
    }
}
