package org.jqdisc.vm;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One release of Debian's kernel.
 *
 * @param name what {@code uname -r} prints under it
 * @param images the packages with its image and its modules
 */
record DebianRelease(String name, List<String> images) {
    /** A series, a point release, or a whole release. */
    static final Pattern NAME = Pattern.compile("\\d+\\.\\d+(\\.\\d+([-+][\\w.+-]*)?)?");

    private static final String HEADERS = "linux-headers-";
    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

    /**
     * The releases that have both an image and headers, the newest first. The meta-packages will not do: until a new
     * release is signed, they name the one before, whose headers are already gone.
     */
    static List<DebianRelease> among(Collection<String> packages) {
        Set<String> names = Set.copyOf(packages);
        return names.stream()
                .filter(name -> name.matches(HEADERS + "\\d+\\.\\d+\\.\\d+[-+].*"))
                .flatMap(headers -> of(headers.substring(HEADERS.length()), names).stream())
                .sorted(Comparator.comparing(DebianRelease::numbers, Arrays::compare)
                        .thenComparing(DebianRelease::name)
                        .reversed())
                .toList();
    }

    /** Newer releases pack the image and the modules apart. A signed image is preferred. */
    private static Optional<DebianRelease> of(String name, Set<String> packages) {
        String base = "linux-base-" + name;
        String modules = "linux-modules-" + name;
        return Stream.of(
                        List.of("linux-binary-" + name, base, modules),
                        List.of("linux-binary-unsigned-" + name, base, modules),
                        List.of("linux-image-" + name),
                        List.of("linux-image-" + name + "-unsigned"))
                .filter(packages::containsAll)
                .findFirst()
                .map(images -> new DebianRelease(name, images));
    }

    String headers() {
        return HEADERS + name;
    }

    String series() {
        return name.replaceFirst("^(\\d+\\.\\d+).*", "$1");
    }

    /** Whether it is the ordinary flavour, and not one for clouds, real time or larger pages. */
    boolean isGeneric() {
        return name.matches("[\\d.]+(-\\d+|\\+[\\w.+]+)-[a-z0-9]+");
    }

    /** Only its whole name selects a special flavour. */
    boolean answersTo(String wanted) {
        return name.equals(wanted) || (isGeneric() && name.matches(Pattern.quote(wanted) + "[-+.].*"));
    }

    private int[] numbers() {
        return NUMBER.matcher(name)
                .results()
                .map(MatchResult::group)
                .mapToInt(Integer::parseInt)
                .toArray();
    }
}
