package org.jqdisc.internal.bpf;

/** An object file or a pinned program that a sound command names, and that cannot be opened or loaded. */
public final class UnloadableProgram extends IllegalArgumentException {
    private final Program program;

    public UnloadableProgram(Program program, IllegalArgumentException problem) {
        super(problem.getMessage(), problem);
        this.program = program;
    }

    public Program program() {
        return program;
    }
}
