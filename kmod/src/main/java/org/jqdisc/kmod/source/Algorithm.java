package org.jqdisc.kmod.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jqdisc.Kind;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.model.Aqm;
import org.jqdisc.model.PaperModel;

/** One of our own kinds: its declaration and its two models. Its core is the template {@code core/KIND.h}. */
public final class Algorithm {
    /** A new integer model, and the paper's model that follows it. */
    public record Models(Aqm integer, PaperModel paper) {}

    private final KindSpec kind;
    private final Supplier<Models> models;
    private final Supplier<List<String>> examples;

    private Algorithm(KindSpec kind, Supplier<Models> models, Supplier<List<String>> examples) {
        this.kind = kind;
        this.models = models;
        this.examples = examples;
    }

    /** Ties a kind's parts together. Its examples are the lines of the resource {@code examples/KIND.txt}. */
    public static <M extends Aqm> Algorithm of(Kind kind, Supplier<M> integer, Function<M, PaperModel> paper) {
        Supplier<Models> models = () -> {
            M model = integer.get();
            return new Models(model, paper.apply(model));
        };
        return new Algorithm((KindSpec) kind, models, () -> readExamples(kind.name()));
    }

    /** A copy that has other examples. */
    public Algorithm withExamples(String... others) {
        return new Algorithm(kind, models, () -> List.of(others));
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

    /** Typical options in tc's words, which together should reach every branch of the core. The first is the plainest. */
    public List<String> examples() {
        return examples.get();
    }

    private static List<String> readExamples(String kind) {
        String file = "/org/jqdisc/kmod/examples/" + kind + ".txt";
        try (InputStream in = Algorithm.class.getResourceAsStream(file)) {
            if (in == null) {
                throw new IllegalStateException("the kind " + kind + " lacks its resource " + file);
            }
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return name();
    }
}
