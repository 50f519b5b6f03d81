package org.jqdisc.tests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.jqdisc.cli.common.ExitStatus;

/** A batch file, in any encoding, run to its end whatever fails. */
final class BatchTarget implements Target {
    static final List<String> SYNTAX = List.of("\n", "\r\n", " \\\n", " # ", "\"", "'", "\ufeff", "\u00a0", "\\x20");

    private static final String FAILED_LINE = "(?m)^Command failed -:\\d+$\n?";

    @Override
    public boolean accepts(byte[] input) {
        if (Commands.mayNameFile(input)) {
            return false;
        }
        ScriptedHost.Run run = new ScriptedHost().run(List.of("-force", "-batch", "-"), input);
        Oracle.require(
                run.errors().isEmpty() == (run.status() == ExitStatus.SUCCESS), "the status tells of errors", run);
        if (run.status() != ExitStatus.SUCCESS) {
            Stream.of(run.errors().split(FAILED_LINE)).forEach(error -> Oracle.requireCleanError(error, input));
        }
        return run.status() == ExitStatus.SUCCESS;
    }

    @Override
    public Stream<byte[]> seeds() {
        String plain = String.join("\n", Commands.FILTER_PLACES);
        String dressed = "\ufeff# a comment\r\n" + plain.replace(" dev d0", " \\\r\n  dev 'd0'") + " # another\r\n";
        Stream<byte[]> encoded = Stream.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)
                .flatMap(charset -> Stream.of(plain.getBytes(charset), dressed.getBytes(charset)));
        return Stream.concat(encoded, Commands.all().map(command -> Target.bytes(command + "\n")));
    }

    @Override
    public Stream<String> dictionary() {
        return Stream.concat(SYNTAX.stream(), Commands.dictionary());
    }
}
