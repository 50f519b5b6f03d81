package org.jqdisc.kmod.verify;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.source.SourceTree;
import org.jqdisc.model.Feature;
import org.jqdisc.model.Hook;
import org.jqdisc.model.Input;
import org.jqdisc.templates.Templates;

/** A kind's source tree, with what the cross-check adds to it. */
final class CheckSources {
    private CheckSources() {}

    /** The core in user space: {@code harness.c} is the program. */
    static SourceTree harness(Algorithm algorithm) {
        Map<String, Object> variables = variables(algorithm);
        SourceTree tree = withTrace(algorithm, variables);
        for (String name : List.of("aqm_user.h", "core.c", "platform.h", "harness.c")) {
            tree = tree.with(name, Templates.render("check/" + name, variables));
        }
        return tree;
    }

    /** The module that records its events. */
    static SourceTree tracingModule(Algorithm algorithm) {
        Map<String, Object> variables = variables(algorithm);
        variables.put("tracing", true);
        return withTrace(algorithm, variables)
                .with("kernel_trace.h", Templates.render("check/kernel_trace.h", variables))
                .with("sch_" + algorithm.name() + ".c", Templates.render("shell/module.c", variables));
    }

    private static SourceTree withTrace(Algorithm algorithm, Map<String, Object> variables) {
        return SourceTree.of(List.of(algorithm))
                .with(algorithm.name() + "_trace.h", Templates.render("check/trace.h", variables));
    }

    private static Map<String, Object> variables(Algorithm algorithm) {
        Set<Feature> features = algorithm.newModel().features();
        FrameLayout layout = FrameLayout.of(algorithm);
        List<Hook> hooks = List.of(Hook.values());
        Map<String, Object> variables = SourceTree.variables(algorithm);
        variables.put("words", layout.words());
        variables.put("hooks", hooks.stream().map(Hook::name).toList());
        variables.put(
                "called",
                hooks.stream()
                        .filter(hook -> hook.isCalled(features))
                        .map(Hook::name)
                        .toList());
        variables.put(
                "offered", hooks.stream().map(hook -> offered(hook, features)).toList());
        variables.put("inputs", readings(features));
        variables.put(
                "members", layout.members().stream().map(State.Member::path).toList());
        variables.put(
                "counters",
                layout.members().stream()
                        .filter(State.Member::isCounter)
                        .map(State.Member::path)
                        .toList());
        return variables;
    }

    /** One bit for each input that the hook may read. */
    private static int offered(Hook hook, Set<Feature> features) {
        return Arrays.stream(Input.values())
                .filter(input -> input.isOffered(hook, features))
                .mapToInt(input -> 1 << (FrameLayout.wordOf(input) - FrameLayout.INPUTS))
                .sum();
    }

    /** How C reads each input that the shell has: {@code BYTES_1} is {@code aqm_bytes(ev, 1)}. */
    private static Map<String, String> readings(Set<Feature> features) {
        Map<String, String> readings = new LinkedHashMap<>();
        for (Input input : Input.values()) {
            if (input.isOffered(Hook.DEQUEUE, features)) {
                String call = "aqm_" + input.name().toLowerCase(Locale.ROOT) + "(ev)";
                readings.put(
                        input.name(),
                        input == Input.RANDOM ? "trace_generator(ev)" : call.replaceFirst("_(\\d)\\(ev", "(ev, $1"));
            }
        }
        return readings;
    }
}
