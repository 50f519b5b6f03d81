package org.jqdisc.vm;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Some packages on their way into a directory, where an interrupted download leaves what it has for the next. */
final class Download {
    private static final HostProgram HELPER = new HostProgram(Path.of("/usr/lib/apt/apt-helper"));
    private static final Pattern ITEM = Pattern.compile("'(.+)' ([^ /]+\\.deb) (\\d+) (SHA(?:256|512):\\p{XDigit}+)");
    private static final int REPORT_SECONDS = 5;
    private static final double MEGABYTE = 1e6;

    private record Item(String uri, Path file, long bytes, String hash) {}

    private final Path directory;
    private final List<Item> items = new ArrayList<>();

    /** {@code uris} is what apt's {@code --print-uris} prints. Its hashes come from the signed lists. */
    Download(String uris, Path directory) {
        this.directory = directory;
        for (String line : uris.lines().filter(text -> text.startsWith("'")).toList()) {
            Matcher item = ITEM.matcher(line);
            if (!item.matches()) {
                throw new VmException("apt has no strong hash for " + line);
            }
            items.add(new Item(
                    item.group(1), directory.resolve(item.group(2)), Long.parseLong(item.group(3)), item.group(4)));
        }
    }

    /** Returns the files, each of which has its hash. */
    List<Path> run(List<String> aptOptions, String what, Consumer<String> progress) throws IOException {
        List<String> arguments = new ArrayList<>(aptOptions);
        arguments.add("download-file");
        items.forEach(item -> arguments.addAll(List.of(item.uri, item.file.toString(), item.hash)));
        String kept = present() > 0 ? ", of which " + megabytes(present()) + " are here" : "";
        progress.accept("Downloading " + what + " (" + megabytes(total()) + " MB" + kept + ")");
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        Future<?> reports = timer.scheduleAtFixedRate(
                () -> progress.accept("Downloaded " + megabytes(present()) + " of " + megabytes(total()) + " MB"),
                REPORT_SECONDS,
                REPORT_SECONDS,
                SECONDS);
        try {
            HostProgram.Outcome outcome = HELPER.attempt(directory, arguments);
            if (outcome.status() != 0) {
                throw new VmException("cannot download " + what + ": " + outcome.complaint());
            }
        } finally {
            reports.cancel(false);
            timer.shutdown();
            for (Path damaged : FileTrees.list(directory, "*.FAILED")) {
                Files.delete(damaged);
            }
        }
        return items.stream().map(Item::file).toList();
    }

    private long total() {
        return items.stream().mapToLong(Item::bytes).sum();
    }

    private long present() {
        return items.stream().mapToLong(item -> item.file.toFile().length()).sum();
    }

    private static long megabytes(long bytes) {
        return (long) Math.ceil(bytes / MEGABYTE);
    }
}
