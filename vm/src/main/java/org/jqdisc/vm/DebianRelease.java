package org.jqdisc.vm;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names of the packages with the image and the headers of one release of Debian's kernel. */
record DebianRelease(String image, String headers) {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

    /**
     * The newest release of a series that has both. The meta-packages will not do: until a new release is signed, they
     * name the one before, whose headers are already gone.
     */
    static DebianRelease newest(String series, Collection<String> packages) {
        var generic = Pattern.compile(
                "linux-image-(" + Pattern.quote(series) + "\\.\\d+(?:-\\d+|\\+deb[\\d.]+)-amd64)(?:-unsigned)?");
        return packages.stream()
                .map(generic::matcher)
                .filter(Matcher::matches)
                .map(image -> new DebianRelease(image.group(), "linux-headers-" + image.group(1)))
                .filter(release -> packages.contains(release.headers))
                .max(Comparator.comparing(DebianRelease::numbers, Arrays::compare)
                        .thenComparing(DebianRelease::isSigned))
                .orElseThrow(() -> new VmException("apt's sources have no Linux " + series + " with its headers"));
    }

    private int[] numbers() {
        return NUMBER.matcher(headers)
                .results()
                .map(MatchResult::group)
                .mapToInt(Integer::parseInt)
                .toArray();
    }

    private boolean isSigned() {
        return !image.endsWith("-unsigned");
    }
}
