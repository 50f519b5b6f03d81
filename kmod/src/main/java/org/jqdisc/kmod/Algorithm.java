package org.jqdisc.kmod;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jqdisc.Kind;
import org.jqdisc.internal.frame.KindSpec;
import org.jqdisc.model.Aqm;
import org.jqdisc.model.PaperModel;

/** One of our own kinds: its declaration and its two models. Its core is the template {@code core/KIND.h}. */
public final class Algorithm {
    /** A new integer model, and the paper's model that follows it. */
    public record Models(Aqm integer, PaperModel paper) {}

    private final KindSpec kind;
    private final Supplier<Models> models;
    private final List<String> examples;

    private Algorithm(KindSpec kind, Supplier<Models> models, List<String> examples) {
        this.kind = kind;
        this.models = models;
        this.examples = examples;
    }

    /**
     * Ties a kind's parts together.
     *
     * @param examples typical options in tc's words, which together should reach every branch of the core. The first
     *     is the plainest.
     */
    public static <M extends Aqm> Algorithm of(
            Kind kind, Supplier<M> integer, Function<M, PaperModel> paper, String... examples) {
        Supplier<Models> models = () -> {
            M model = integer.get();
            return new Models(model, paper.apply(model));
        };
        return new Algorithm((KindSpec) kind, models, List.of(examples));
    }

    public String name() {
        return kind.name();
    }

    public KindSpec kind() {
        return kind;
    }

    public Models newModels() {
        return models.get();
    }

    public Aqm newModel() {
        return newModels().integer();
    }

    public List<String> examples() {
        return examples;
    }

    @Override
    public String toString() {
        return name();
    }
}
