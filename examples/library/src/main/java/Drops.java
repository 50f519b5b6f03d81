import org.jqdisc.Qdisc;
import org.jqdisc.Query;
import org.jqdisc.TrafficControl;
import org.jqdisc.TrafficControlException;

/** Prints what each qdisc has dropped. Reading needs no privileges. */
public class Drops {
    public static void main(String[] args) throws TrafficControlException {
        try (TrafficControl tc = TrafficControl.open()) {
            for (Qdisc qdisc : tc.qdiscs(Query.all())) {
                System.out.println(qdisc.kind() + " on " + qdisc.device() + " has dropped " + qdisc.statistics().drops());
            }
        }
    }
}
