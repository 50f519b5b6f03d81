package org.jqdisc.kmod.verify;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.model.Event;
import org.jqdisc.model.Hook;
import org.jqdisc.model.Options;

/** Level 1: the paper's model in real numbers follows the integer model, within the bounds that it states. */
final class PaperCheck {
    private record Gap(double size, double bound) {}

    private final Map<String, Gap> widest = new LinkedHashMap<>();
    private Options inForce = new Options(List.of());
    private long events;

    private PaperCheck() {}

    static String run(Algorithm algorithm, long seed, long events) {
        var check = new PaperCheck();
        try {
            new Workload(algorithm, seed, events, check::watch).runOrdinary();
        } catch (IllegalStateException | ArithmeticException e) {
            throw new Mismatch("near event " + (check.events + 1) + ": " + e.getMessage());
        }
        if (check.widest.isEmpty()) {
            throw new Mismatch("the paper's model compares nothing");
        }
        return check.events + " events agree within bounds" + check.gaps();
    }

    private Consumer<Event> watch(Algorithm.Models models) {
        return event -> {
            events++;
            if (event.hook() == Hook.CONFIGURE) {
                inForce = event.options();
            }
            event.rewind();
            models.paper().follow(event, (quantity, paper, integer, bound) -> {
                double gap = Math.abs(paper - integer);
                if (Double.isNaN(gap) || Double.isNaN(bound) || gap > bound) {
                    String difference = quantity + " is " + paper + " by the paper and " + integer
                            + " in integers, which may differ by " + bound;
                    throw new Mismatch(events, event, inForce, difference);
                }
                Gap known = widest.get(quantity);
                if (known == null || gap > known.size) {
                    widest.put(quantity, new Gap(gap, bound));
                }
            });
        };
    }

    private String gaps() {
        return widest.entrySet().stream()
                .map(gap -> String.format(
                        Locale.ROOT,
                        "\n%s: at most %.2g apart (bound %.2g)",
                        gap.getKey(),
                        gap.getValue().size,
                        gap.getValue().bound))
                .collect(Collectors.joining());
    }
}
