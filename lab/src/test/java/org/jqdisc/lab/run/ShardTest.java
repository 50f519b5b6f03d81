package org.jqdisc.lab.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jqdisc.lab.scenario.Overrides;
import org.jqdisc.lab.scenario.Point;
import org.jqdisc.lab.scenario.Scenario;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShardTest {
    private static final List<Point> GRID = Scenario.of(new Overrides(
                    Map.of(),
                    List.of("pie", "codel"),
                    List.of("cubic"),
                    List.of("rtt=5ms,20ms,100ms", "rate=4mbit,12mbit,40mbit,200mbit"),
                    List.of()))
            .points();

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 24, 30})
    void shardsHoldEachPointOnce(int count) {
        assertThat(shards(count).stream().flatMap(List::stream)).containsExactlyInAnyOrderElementsOf(GRID);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 6})
    void shardsTakeAboutEquallyLong(int count) {
        var efforts = shards(count).stream()
                .mapToDouble(points -> points.stream().mapToDouble(Effort::of).sum())
                .summaryStatistics();

        assertThat(efforts.getMax()).isLessThan(1.05 * efforts.getMin());
    }

    @ParameterizedTest
    @ValueSource(strings = {"0/2", "3/2", "2", "1/0", "a/b", "1/99999999999", ""})
    void refusesWhatIsNoPart(String word) {
        assertThatIllegalArgumentException().isThrownBy(() -> Shard.parse(word)).withMessageContaining("write I/N");
    }

    private static List<List<Point>> shards(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> Shard.parse(number + "/" + count).of(GRID))
                .toList();
    }
}
