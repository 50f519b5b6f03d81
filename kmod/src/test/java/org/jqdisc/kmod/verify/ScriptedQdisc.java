package org.jqdisc.kmod.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jqdisc.kmod.verify.ScriptedQdisc.create;

import java.util.List;
import java.util.function.Consumer;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.model.Event;
import org.jqdisc.model.Simulator;

/** Sets up an integer model in the words that a user would type. */
final class ScriptedQdisc {
    static final long MILLISECOND = 1_000_000;

    private ScriptedQdisc() {}

    static Algorithm kind(String name) {
        return Algorithms.named(List.of(name)).get(0);
    }

    static Simulator create(String words) {
        return create(words, event -> {});
    }

    static Simulator create(String words, Consumer<Event> watcher) {
        String[] kindAndOptions = (words + " ").split(" ", 2);
        Algorithm kind = kind(kindAndOptions[0]);
        var requests = new Requests(kind);
        var qdisc = new Simulator(kind.newModel(), requests.defaults());
        qdisc.observe(watcher);
        assertThat(qdisc.change(requests.onTheWire(kindAndOptions[1])))
                .as(words)
                .isTrue();
        return qdisc;
    }
}
