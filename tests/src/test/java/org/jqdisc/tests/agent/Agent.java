package org.jqdisc.tests.agent;

import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;

/** The JVM that stays in a guest, or in namespaces on the host, and runs the tests' commands there. */
public final class Agent {
    static final String OPEN = "open";
    static final String RUN = "run";
    static final String CLOSE = "close";

    /** Starts a reply in place of a number. */
    static final String FAILED = "failed";

    /** By the process id of their holders. */
    private final Map<String, Cell> cells = new HashMap<>();

    private Agent() {}

    public static void main(String[] arguments) throws IOException {
        var wire = new Wire(System.in, new FileOutputStream(FileDescriptor.out));
        System.setOut(System.err);
        ResidentJqdisc.listen();
        var agent = new Agent();
        try {
            while (true) {
                wire.send(agent.answer(wire.receive()));
            }
        } catch (EOFException testsAreOver) {
            System.exit(0);
        }
    }

    private List<String> answer(List<String> request) {
        try {
            return switch (request.get(0)) {
                case OPEN -> open(request.get(1));
                case RUN -> cells.get(request.get(1)).run(request.get(2));
                case CLOSE -> {
                    cells.remove(request.get(1)).close();
                    yield List.of("0");
                }
                default -> throw new IllegalArgumentException(request.get(0));
            };
        } catch (IOException | InterruptedException | ExecutionException | RuntimeException e) {
            return List.of(FAILED, e.toString());
        }
    }

    private List<String> open(String directory) throws IOException, InterruptedException, ExecutionException {
        var cell = new Cell(directory);
        String holder = String.valueOf(cell.holder());
        cells.put(holder, cell);
        return List.of(holder);
    }
}
