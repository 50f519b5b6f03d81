package org.jqdisc.tree;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.grammar.AlterationGrammar;
import org.jqdisc.internal.grammar.FilterGrammar;
import org.jqdisc.internal.host.KernelFiles;
import org.jqdisc.internal.message.Attachment;
import org.jqdisc.internal.message.NodeRequest;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.LinkSpeeds;
import org.jqdisc.internal.text.WholeFiles;
import org.jqdisc.internal.text.Words;
import org.jqdisc.netlink.NetlinkException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the {@link Memory} until the next boot, in a file for each device and block that needs one.
 *
 * <p>An entry is a line of fields with tabs between them: its sort, a digest of what the kernel reported, the names that are
 * unknown, and the lines that were applied. It counts only while the kernel still reports the same.
 */
final class Ledger {
    static final Path DIRECTORY = Path.of("/run/jqdisc/applied");

    private static final String HEADING = "# jqdisc applied, format 1";
    private static final String NODE = "node";
    private static final String ADJUSTED = "adjusted";
    private static final String FILTERS = "filters";
    private static final int FIRST_LINE = 3;

    private final Session session;
    private final LinkSpeeds speeds;

    /** What the files of this namespace are named after, or null if the kernel cannot tell it from earlier ones. */
    private final @Nullable String namespace;

    Ledger(Session session, LinkSpeeds speeds) throws TrafficControlException {
        this.session = session;
        this.speeds = speeds;
        try {
            long cookie = session.connection().namespaceCookie();
            this.namespace =
                    cookie == 0 ? null : KernelFiles.read(Path.of("/proc/sys/kernel/random/boot_id")) + "-" + cookie;
        } catch (NetlinkException e) {
            throw Session.failure(e);
        }
    }

    /** {@code reported} is as the kernel gave it. An entry that cannot be read is as good as none. */
    Memory read(Forest reported) {
        var memory = new Memory();
        filesOf(reported).forEach((owner, file) -> {
            List<String> lines = KernelFiles.read(file).lines().toList();
            for (String entry : lines.contains(HEADING) ? lines.subList(1, lines.size()) : List.<String>of()) {
                try {
                    read(List.of(entry.split("\t", -1)), owner, reported, memory);
                } catch (IllegalArgumentException | TrafficControlException | IndexOutOfBoundsException outdated) {
                    // It may name a device that has gone.
                }
            }
        });
        return memory;
    }

    /** Returns false if there was something to keep, and it could not be kept. */
    boolean write(Memory memory, Forest installed) {
        Map<Attachment, List<String>> entries = new HashMap<>();
        memory.nodes.forEach((key, node) -> {
            TreeNode reported = memory.reported(key);
            if (reported != null) {
                entries.computeIfAbsent(Attachment.ofDevice(key.device()), unused -> new ArrayList<>())
                        .add(entry(
                                node.adjusted() ? ADJUSTED : NODE,
                                Memory.digest(TreeWriter.lines(reported)),
                                node.unknown(),
                                TreeWriter.lines(node.written())));
            }
        });
        memory.filters.forEach((scope, filters) -> entries.computeIfAbsent(scope.whole(), unused -> new ArrayList<>())
                .add(entry(
                        FILTERS,
                        filters.digest(),
                        Set.of(),
                        filters.written().stream().map(TreeWriter::line).toList())));
        boolean kept = namespace != null || entries.isEmpty();
        for (Map.Entry<Attachment, Path> file : filesOf(installed).entrySet()) {
            kept &= write(file.getValue(), entries.getOrDefault(file.getKey(), List.of()));
        }
        return kept;
    }

    private static boolean write(Path file, List<String> entries) {
        try {
            if (!entries.isEmpty()) {
                Files.createDirectories(DIRECTORY);
                WholeFiles.replace(file, (HEADING + "\n" + String.join("\n", entries) + "\n").getBytes(UTF_8));
            } else if (Files.exists(file)) {
                Files.delete(file);
            }
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static String entry(String sort, String digest, Set<String> unknown, List<String> lines) {
        return String.join("\t", sort, digest, String.join(",", unknown), String.join("\t", lines));
    }

    private void read(List<String> fields, Attachment owner, Forest reported, Memory memory)
            throws TrafficControlException {
        List<String> lines = fields.subList(FIRST_LINE, fields.size());
        if (fields.get(0).equals(FILTERS)) {
            List<TreeFilter> written = new ArrayList<>();
            for (String line : lines) {
                RuleRequest filter = TreeReader.withMainNames(
                        FilterGrammar.parse(afterVerb(line), FilterGrammar.Purpose.CONFIGURE), owner.device(), session);
                written.add(TreeFilter.written(reported.rankOf(filter), filter, ""));
            }
            memory.filters.put(written.get(0).rank().scope(), new Memory.OfFilters(written, fields.get(1)));
            return;
        }
        TreeNode written = TreeNode.written(parseNode(lines.get(0), owner), "");
        for (String line : lines.subList(1, lines.size())) {
            written = written.amendedBy(requireNonNull(parseNode(line, owner).options()));
        }
        TreeNode now = reported.at(written.key());
        if (now != null && Memory.digest(TreeWriter.lines(now)).equals(fields.get(1))) {
            Set<String> unknown = fields.get(2).isEmpty()
                    ? Set.of()
                    : new LinkedHashSet<>(List.of(fields.get(2).split(",", -1)));
            memory.nodes.put(
                    written.key(),
                    new Memory.OfNode(written, unknown, fields.get(0).equals(ADJUSTED)));
        }
    }

    private NodeRequest parseNode(String line, Attachment owner) {
        NodeRequest request = AlterationGrammar.parse(line.startsWith("class"), afterVerb(line), speeds);
        if (owner.device() == null || request.options() == null) {
            throw new IllegalArgumentException("the line describes no node");
        }
        return request.on(owner.device());
    }

    private static Words afterVerb(String line) {
        List<String> words = Lexer.split(line);
        return new Words(words.subList(2, words.size()));
    }

    private Map<Attachment, Path> filesOf(Forest forest) {
        Map<Attachment, Path> files = new LinkedHashMap<>();
        if (namespace != null) {
            forest.deviceNames()
                    .forEach(name -> files.put(
                            Attachment.ofDevice(name),
                            DIRECTORY.resolve(
                                    namespace + "-device-" + forest.device(name).index())));
            forest.coveredBlocks()
                    .forEach(block ->
                            files.put(Attachment.ofBlock(block), DIRECTORY.resolve(namespace + "-block-" + block)));
        }
        return files;
    }
}
