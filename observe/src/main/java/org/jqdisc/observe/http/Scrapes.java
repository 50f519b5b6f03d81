package org.jqdisc.observe.http;

import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.eclipse.jetty.http.HttpStatus;

/** Answers all waiting questions from one reading, which starts after the last of them was asked. */
final class Scrapes {
    private final Callable<MetricSnapshots> reader;
    private final Executor oneAtATime;
    private Map<Question, CompletableFuture<Answer>> waiting = new LinkedHashMap<>();

    Scrapes(Callable<MetricSnapshots> reader, Executor oneAtATime) {
        this.reader = reader;
        this.oneAtATime = oneAtATime;
    }

    /** A failure is an answer too. */
    synchronized CompletableFuture<Answer> ask(Question question) {
        if (waiting.isEmpty()) {
            oneAtATime.execute(this::answerAll);
        }
        return waiting.computeIfAbsent(question, unused -> new CompletableFuture<>());
    }

    private synchronized Map<Question, CompletableFuture<Answer>> takeWaiting() {
        Map<Question, CompletableFuture<Answer>> taken = waiting;
        waiting = new LinkedHashMap<>();
        return taken;
    }

    /** Each is dropped once it is answered, or all their answers would be in memory together. */
    private void answerAll() {
        Map<Question, CompletableFuture<Answer>> questions = takeWaiting();
        try {
            MetricSnapshots metrics = reader.call();
            for (var each = questions.entrySet().iterator(); each.hasNext(); each.remove()) {
                Map.Entry<Question, CompletableFuture<Answer>> asked = each.next();
                asked.getValue().complete(answer(asked.getKey(), metrics));
            }
        } catch (Exception | OutOfMemoryError e) {
            Answer failure = failure("cannot read the statistics", e);
            questions.values().forEach(answer -> answer.complete(failure));
        }
    }

    private static Answer answer(Question question, MetricSnapshots metrics) {
        try {
            return Exposition.answer(question, metrics);
        } catch (IOException | RuntimeException e) {
            return failure("cannot answer this request", e);
        }
    }

    private static Answer failure(String what, Throwable cause) {
        String why = Objects.requireNonNullElseGet(cause.getMessage(), cause::toString);
        return Answer.text(HttpStatus.INTERNAL_SERVER_ERROR_500, "text/plain", what + ": " + why + "\n");
    }
}
