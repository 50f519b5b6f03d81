package org.jqdisc.kmod.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jqdisc.kind.Blue;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.model.Aqm;
import org.jqdisc.model.Event;
import org.jqdisc.model.Feature;
import org.jqdisc.model.Options;
import org.jqdisc.model.Verdict;
import org.jqdisc.model.blue.BlueModel;
import org.jqdisc.model.blue.BluePaper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlantedFaultTest {
    private static final Algorithm BLUE = Algorithms.named(List.of("blue")).get(0);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            backlog > c->params.limit        | backlog >= c->params.limit        | the result is
            draw >= c->vars.pmark            | draw > c->vars.pmark              | the result is
            now - v->last_inc <= p->freeze   | now - v->last_inc < p->freeze     | vars.
            u64 waited =                     | u32 waited =                      | vars.
            c->stats.early_drops++;          | c->stats.limit_drops++;           | stats.early_drops is
            (u64)opt->freeze * NSEC_PER_USEC | opt->freeze * 1000U               | params.freeze is
            opt->init > opt->max             | opt->init >= opt->max             | (check): the result is
            v->pmark + p->inc                | (u32)((s32)v->pmark + (s32)p->inc) | signed integer overflow
            max_t(u64, p->freeze, 1)         | p->freeze                         | division by zero
            struct blue_vars {               | struct blue_vars { u32 hidden;    | a member that the model lacks
            """)
    void aFaultInTheCoreFailsLevelTwo(String right, String wrong, String complaint) {
        var check = new CrossCheck(BLUE, 1, CrossCheck.DEFAULT_EVENTS, tree -> {
            String core = tree.files().get("blue_core.h");
            assertThat(core).contains(right);
            return tree.with("blue_core.h", core.replace(right, wrong));
        });

        assertThatThrownBy(check::javaAgainstC)
                .isInstanceOf(Mismatch.class)
                .hasMessageStartingWith("event ")
                .hasMessageContaining(complaint);
    }

    @Test
    void aStepThatIsOffByOneUnitFailsLevelOne() {
        var faulty = Algorithm.of(Blue.KIND, LongerSteps::new, model -> new BluePaper(model.blue))
                .withExamples("limit 50kB");

        assertThatThrownBy(new CrossCheck(faulty, 1, 100_000)::paperAgainstIntegers)
                .isInstanceOf(Mismatch.class)
                .hasMessageContainingAll("(enqueue): marking probability is", "inputs: now=", "limit=51200");
    }

    @Test
    void aPaperModelThatComparesNothingFailsLevelOne() {
        var idle = Algorithm.of(Blue.KIND, BlueModel::new, model -> (event, comparison) -> {})
                .withExamples("limit 50kB");

        assertThatThrownBy(new CrossCheck(idle, 1, 1000)::paperAgainstIntegers)
                .hasMessageContaining("compares nothing");
    }

    private static final class LongerSteps implements Aqm {
        final BlueModel blue = new BlueModel();

        @Override
        public void configure(Options options, Event event) {
            options.set("inc", options.get("inc") + 1);
            blue.configure(options, event);
            options.set("inc", options.get("inc") - 1);
        }

        @Override
        public Set<Feature> features() {
            return blue.features();
        }

        @Override
        public Optional<String> check(Options options, Event event) {
            return blue.check(options, event);
        }

        @Override
        public void reset(Event event) {
            blue.reset(event);
        }

        @Override
        public Verdict enqueue(Event event) {
            return blue.enqueue(event);
        }

        @Override
        public Verdict dequeue(Event event) {
            return blue.dequeue(event);
        }

        @Override
        public int trim(Event event) {
            return blue.trim(event);
        }
    }
}
