package org.jqdisc.tests.tc;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.NullNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jqdisc.tests.Result;
import org.jqdisc.tests.Sandbox;
import org.jqdisc.vm.Shell;

/** One case of the kernel's tc-testing suite: set-up, a command, its status, and a pattern in a listing. */
record TdcCase(String kind, JsonNode json) {
    private static final String VARIABLES = "IP=ip DUMMY=dummy1 DEV1=v0p1 DEV2=dummy1 ETH=sim0";

    /** Debian's kernels have no netdevsim, so a dummy device with as many queues stands in for it. */
    private static final Pattern NEW_SIMULATED =
            Pattern.compile("echo \"1 1 ?(\\d*)\" > /sys/bus/netdevsim/new_device");

    private static final String SEPARATOR = "\n--- listing\n";

    private static final String CLEAR_DEVICES = """
            jqdisc -batch - <<END || exit 1
            delete if_present dev dummy1 root
            delete if_present dev dummy1 parent ffff:fff1
            delete if_present dev v0p1 root
            delete if_present dev v0p1 parent ffff:fff1
            END
            """;

    /** The cases of a folder's files, or of those that {@code -Djqdisc.kinds} names. */
    static List<TdcCase> allIn(Path folder) throws IOException {
        List<TdcCase> cases = new ArrayList<>();
        String chosen = System.getProperty("jqdisc.kinds");
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".json"))
                    .sorted()
                    .toList()) {
                String kind = file.getFileName().toString().replace(".json", "");
                if (chosen == null || List.of(chosen.split(",")).contains(kind)) {
                    new ObjectMapper().readTree(file.toFile()).forEach(json -> cases.add(new TdcCase(kind, json)));
                }
            }
        }
        return cases;
    }

    String name() {
        return kind + " " + json.get("id").asText() + " " + json.get("name").asText();
    }

    boolean isTcAlone() {
        return !json.has("scapy") && commands().stream().allMatch(command -> command.startsWith("$TC"));
    }

    /** It needs programs from the kernel's source tree, or scapy. */
    boolean needsMore() {
        return json.has("scapy")
                || commands().stream().anyMatch(command -> command.matches("(?s).*\\./(scripts/|tdc_).*"));
    }

    /** Whether the failure is that the kernel took a request which the case expects it to refuse. */
    boolean wasAccepted(String failure) {
        return failure.startsWith(json.get("cmdUnderTest") + " gave 0, not 2\n");
    }

    /**
     * Runs the case with this program as tc, and returns what went wrong.
     *
     * @param keepDevices whether the last case's devices will do once they have lost their qdiscs, which is quicker
     */
    Optional<String> failure(Sandbox sandbox, String program, boolean keepDevices) {
        String script = script(program, keepDevices ? CLEAR_DEVICES : freshDevices());
        return judge(script, sandbox.run(script));
    }

    /** The same for a case that makes actions, which outlive the devices that used them. */
    Optional<String> failureInNewNamespace(Sandbox sandbox, String program) {
        String all = String.join("\n", commands());
        String devices = (all.contains("$DEV1") ? "ip link add v0p1 type dummy\n" : "")
                + (all.contains("$DUMMY") || all.contains("$DEV2") ? "ip link add dummy1 type dummy\n" : "");
        String script = script(program, devices);
        return judge(script, sandbox.run("exec unshare --net sh -c " + Shell.quote(script)));
    }

    private String script(String program, String devices) {
        StringBuilder script = new StringBuilder("export TC=" + program + " " + VARIABLES + "\n" + devices);
        json.get("setup").forEach(step -> script.append(step(step)));
        script.append(command(json.get("cmdUnderTest")) + " >&2\n");
        script.append("printf '%s" + SEPARATOR + "' $?\n" + command(json.get("verifyCmd")) + "\n");
        json.get("teardown").forEach(step -> script.append(step(step)));
        return script + "exit 0";
    }

    private Optional<String> judge(String script, Result result) {
        String[] parts = result.out().split(SEPARATOR, -1);
        if (result.status() != 0 || parts.length != 2) {
            return Optional.of("set-up or tear-down failed\n" + script + result);
        }
        String expected = json.get("expExitCode").asText();
        if (!parts[0].equals(expected)) {
            return Optional.of(
                    json.get("cmdUnderTest") + " gave " + parts[0] + ", not " + expected + "\n" + result.err());
        }
        if (json.has("matchJSON")) {
            return holds(parsed(parts[1]), json.get("matchJSON"))
                    ? Optional.empty()
                    : Optional.of(json.get("cmdUnderTest") + "\nno " + json.get("matchJSON") + " in\n" + parts[1]);
        }
        String pattern = json.get("matchPattern").asText();
        long matches = Pattern.compile(pattern, Pattern.DOTALL | Pattern.MULTILINE)
                .matcher(parts[1])
                .results()
                .count();
        return matches == json.get("matchCount").asLong()
                ? Optional.empty()
                : Optional.of(
                        json.get("cmdUnderTest") + "\n" + matches + " matches of " + pattern + " in\n" + parts[1]);
    }

    private static JsonNode parsed(String listing) {
        try {
            return new ObjectMapper().readTree(listing);
        } catch (JsonProcessingException e) {
            return NullNode.getInstance();
        }
    }

    /** Whether the listing has all that is expected. It may have more members, and more elements at an array's end. */
    private static boolean holds(JsonNode listing, JsonNode expected) {
        if (expected.isArray()) {
            return listing.isArray()
                    && IntStream.range(0, expected.size()).allMatch(i -> holds(listing.path(i), expected.get(i)));
        }
        return expected.isObject()
                ? expected.properties().stream().allMatch(one -> holds(listing.path(one.getKey()), one.getValue()))
                : expected.equals(listing);
    }

    private String freshDevices() {
        String all = String.join("\n", commands());
        StringBuilder links = new StringBuilder("link del dummy1\nlink del v0p1\nlink del sim0\n");
        if (isTcAlone() || (all.contains("$DUMMY") && !all.contains("link add dev $DUMMY"))) {
            links.append("link add dummy1 up type dummy\n");
        }
        if (isTcAlone() || all.contains("$DEV1")) {
            links.append("link add v0p0 up type veth peer name v0p1\nlink set v0p1 up\n");
        }
        return "ip -force -batch - 2>/dev/null <<END\n" + links + "END\n";
    }

    /** A step is a command that must succeed, or a list of a command and the statuses that it may have. */
    private static String step(JsonNode step) {
        List<String> allowed = new ArrayList<>(List.of("0"));
        for (int i = 1; i < step.size(); i++) {
            allowed.add(step.get(i).asText());
        }
        return "{ :\n" + command(step) + "\n} >&2; case $? in " + String.join("|", allowed)
                + ") ;; *) exit 1 ;; esac\n";
    }

    private static String command(JsonNode step) {
        return NEW_SIMULATED
                .matcher(text(step))
                .replaceAll(found -> "ip link add sim0 numtxqueues "
                        + (found.group(1).isEmpty() ? "1" : found.group(1)) + " type dummy")
                .replace("echo \"1\" > /sys/bus/netdevsim/del_device", "ip link del sim0");
    }

    private static String text(JsonNode step) {
        return (step.isArray() ? step.get(0) : step).asText().strip();
    }

    private List<String> commands() {
        List<JsonNode> steps = new ArrayList<>(List.of(json.get("cmdUnderTest"), json.get("verifyCmd")));
        json.get("setup").forEach(steps::add);
        json.get("teardown").forEach(steps::add);
        return steps.stream().map(TdcCase::text).filter(text -> !text.isEmpty()).toList();
    }
}
