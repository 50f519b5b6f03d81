package org.jqdisc.kmod.verify;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.model.Event;
import org.jqdisc.model.Simulator;

/**
 * The lives of many simulated qdiscs, all following from one seed. An ordinary life has the options of the kind's
 * examples and plausible traffic. An extreme one has any options that the policy allows, any packet size and MTU, links
 * of any speed, a clock that is about to carry, and idle gaps of years.
 */
final class Workload {
    static final long END_OF_TIME = (1L << 62) - 1;

    private static final long[] BYTES_PER_SECOND = {125_000, 1_250_000, 5_000_000, 125_000_000, 12_500_000_000L};
    private static final long[] CARRIES = {1L << 31, 1L << 32, 1000L << 32, 1L << 42, 1L << 53, 1L << 61};
    private static final long[] EXTREME_MTUS = {1, 82, 9014, 65_550, Event.MAX_MTU};
    private static final long SECOND = 1_000_000_000;
    private static final int ATTEMPTS = 20;

    /** The option, if a kind has it, that says how fast the link is. */
    private static final String RATE = "rate";

    private final Algorithm algorithm;
    private final Requests requests;
    private final Random random;
    private final long wanted;
    private final Function<Algorithm.Models, Consumer<Event>> watcherOfNewQdisc;
    private long events;
    private long endOfLife;
    private int ordinaryLives;

    Workload(Algorithm algorithm, long seed, long wanted, Function<Algorithm.Models, Consumer<Event>> watcher) {
        this.algorithm = algorithm;
        this.requests = new Requests(algorithm);
        this.random = new Random(seed);
        this.wanted = wanted;
        this.watcherOfNewQdisc = watcher;
    }

    void runOrdinary() {
        while (events < wanted) {
            live(false);
        }
    }

    /** Gives each sort of life half of the events. */
    void runMixed() {
        while (events < wanted) {
            long start = events;
            live(false);
            long end = Math.min(wanted, events + (events - start));
            while (events < end) {
                live(true);
            }
        }
    }

    private void live(boolean extreme) {
        Algorithm.Models models = algorithm.newModels();
        var qdisc = new Simulator(models.integer(), requests.defaults());
        qdisc.observe(watcherOfNewQdisc.apply(models).andThen(event -> events++));
        qdisc.seed(random.nextLong());
        qdisc.stall(extreme ? Math.max(0, pick(CARRIES) - upTo(SECOND)) : upTo(1000 * SECOND));
        Map<String, Long> request = extreme ? createExtreme(qdisc) : createOrdinary(qdisc);
        long lifeSpan = extreme
                ? 1000
                : Math.min(60_000, wanted / (4L * requests.examples().size()));
        endOfLife = Math.min(wanted, events + 100 + random.nextLong(lifeSpan + 1));
        long rate = pick(BYTES_PER_SECOND);
        if (request.getOrDefault(RATE, 0L) > 0 && random.nextInt(4) > 0) {
            rate = request.getOrDefault(RATE, rate);
        } else if (extreme) {
            rate = 1 + upTo(1L << 40);
        }
        while (events < endOfLife) {
            spell(qdisc, random.nextInt(6) == 0 ? 1 + rate / 2 : rate, extreme);
        }
    }

    private Map<String, Long> createOrdinary(Simulator qdisc) {
        List<Map<String, Long>> examples = requests.examples();
        int index = ordinaryLives++ % examples.size();
        if (!qdisc.change(examples.get(index))) {
            throw new IllegalStateException(
                    "the model refuses its example '" + algorithm.examples().get(index) + "'");
        }
        return examples.get(index);
    }

    private Map<String, Long> createExtreme(Simulator qdisc) {
        if (random.nextInt(3) == 0) {
            qdisc.setMtu(pick(EXTREME_MTUS));
        }
        for (int i = 0; ; i++) {
            Map<String, Long> request = i < ATTEMPTS ? requests.extreme(random) : requests.example(random);
            if (qdisc.change(request)) {
                return request;
            }
            if (i == ATTEMPTS) {
                qdisc.setMtu(Simulator.ETHERNET_MTU);
                return createOrdinary(qdisc);
            }
        }
    }

    private void spell(Simulator qdisc, long bytesPerSecond, boolean extreme) {
        var traffic = new Traffic(qdisc, random, bytesPerSecond, extreme);
        traffic.send(1 + random.nextInt(extreme ? 150 : 3000), () -> events >= endOfLife);
        switch (random.nextInt(extreme ? 8 : 24)) {
            case 0, 1 -> qdisc.change(extreme ? requests.extreme(random) : requests.example(random));
            case 2 -> traffic.serve(upTo(extreme ? 1L << 57 : 3600 * SECOND));
            case 3, 4 -> traffic.serve(upTo(SECOND));
            case 5 -> qdisc.stall(Math.min(END_OF_TIME - qdisc.now(), upTo(extreme ? 1L << 57 : SECOND / 2)));
            case 6 -> {
                if (random.nextInt(3) == 0) {
                    qdisc.reset();
                } else if (extreme) {
                    qdisc.setMtu(pick(EXTREME_MTUS));
                }
            }
            default -> {}
        }
    }

    /** A number under the bound, of any order of magnitude but more often of a high one. */
    private long upTo(long bound) {
        int bits = Long.SIZE - Long.numberOfLeadingZeros(bound);
        return random.nextLong(bound) >> Math.min(random.nextInt(bits), random.nextInt(bits));
    }

    private long pick(long[] numbers) {
        return numbers[random.nextInt(numbers.length)];
    }
}
