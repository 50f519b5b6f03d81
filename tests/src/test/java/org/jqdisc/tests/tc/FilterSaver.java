package org.jqdisc.tests.tc;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jqdisc.Filter;
import org.jqdisc.FilterRequest;
import org.jqdisc.Filters;
import org.jqdisc.TrafficControl;

/**
 * Runs in a guest, where the Java API can reach every kind of filter. It prints the commands that recreate the filters
 * of each device named, and then takes those of the first away and adds them again.
 */
public final class FilterSaver {
    private FilterSaver() {}

    public static void main(String[] devices) throws IOException {
        try (var kernel = TrafficControl.open()) {
            Filters filters = kernel.filters();
            for (String device : devices) {
                for (Filter filter : filters.all(device)) {
                    Optional<FilterRequest> request = filter.request();
                    System.out.println(
                            request.isPresent()
                                    ? "filter add "
                                            + String.join(" ", request.get().words())
                                    : "# cannot add priority " + filter.priority());
                }
            }
            List<Filter> saved = filters.all(devices[0]);
            for (Filter filter : saved) {
                filters.deleteIfPresent(
                        FilterRequest.device(devices[0]).parent(filter.parent()).chain(filter.chain()));
            }
            for (Filter filter : saved) {
                filters.add(filter.request().orElseThrow());
            }
        }
    }
}
