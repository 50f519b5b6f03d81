package org.jqdisc.tests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.stream.Stream;
import org.jqdisc.internal.host.KernelClock;

/** One parser to fuzz. It reaches no kernel, file or network. */
interface Target {
    static Target named(String name) {
        KernelClock.assume(Duration.ofMillis(4));
        return switch (name) {
            case "command" -> new CommandTarget();
            case "tool" -> new ToolTarget();
            case "batch" -> new BatchTarget();
            case "tree" -> new TreeTarget();
            case "scenario" -> new ScenarioTarget();
            case "results" -> new ResultsTarget();
            case "reply" -> new ReplyTarget();
            default -> throw new IllegalArgumentException("there is no target " + name);
        };
    }

    /** Returns whether the input gave a result, as opposed to a clean error. Anything thrown is a finding. */
    boolean accepts(byte[] input);

    /** The inputs to start from. */
    Stream<byte[]> seeds();

    /** Pieces for the fuzzer to put into inputs. */
    Stream<String> dictionary();

    static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }
}
