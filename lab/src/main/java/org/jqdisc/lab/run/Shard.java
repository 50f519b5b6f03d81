package org.jqdisc.lab.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.lab.scenario.Point;

/** One of {@code count} parts of a grid that take about equally long; {@code number} counts from 1. */
public record Shard(int number, int count) {
    public static final Shard WHOLE = new Shard(1, 1);

    private static final Pattern FORM = Pattern.compile("([1-9]\\d{0,3})/([1-9]\\d{0,3})");

    private record Load(int shard, double effort) {}

    public static Shard parse(String word) {
        Matcher parts = FORM.matcher(word);
        if (!parts.matches() || Integer.parseInt(parts.group(1)) > Integer.parseInt(parts.group(2))) {
            throw new IllegalArgumentException(
                    "--shard: " + Printable.quote(word) + " is not allowed; write I/N with I from 1 to N, such as 2/4");
        }
        return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }

    /** Deals the points out, the longest first and each to the shard that has least so far. */
    public List<Point> of(List<Point> points) {
        var loads = new PriorityQueue<>(Comparator.comparingDouble(Load::effort).thenComparingInt(Load::shard));
        for (int shard = 1; shard <= count; shard++) {
            loads.add(new Load(shard, 0));
        }
        List<Point> own = new ArrayList<>();
        for (Point point : points.stream()
                .sorted(Comparator.comparingDouble(Effort::of).reversed())
                .toList()) {
            Load least = loads.remove();
            loads.add(new Load(least.shard(), least.effort() + Effort.of(point)));
            if (least.shard() == number) {
                own.add(point);
            }
        }
        own.sort(Comparator.comparingInt(Point::index));
        return own;
    }

    /** Sets the files of shards apart, so that they can be copied into one directory. */
    String suffix() {
        return count == 1 ? "" : "-" + number + "-of-" + count;
    }
}
