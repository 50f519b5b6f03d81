package org.jqdisc.tests.container;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.jqdisc.cli.Tools;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Slow;
import org.jqdisc.tests.dist.Packages;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.Kernels;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** The example for CI asks only for what there is. ImageIT runs its commands. */
class WorkflowIT {
    @Test
    @Slow
    void itsCommandsAndKernelsAreReal() throws IOException {
        Workflow workflow = Workflow.read();

        assertThat(workflow.kernels()).hasSizeGreaterThan(1);
        for (String kernel : workflow.kernels()) {
            assertThat(new Kernels(Cache.standard(), System.err::println)
                            .resolve(kernel)
                            .release())
                    .startsWith(kernel + ".");
            assertThat(workflow.commands(kernel))
                    .map(WorkflowIT::parsedName)
                    .containsExactly("jqdisc kmod test", "jqdisc kmod build", "jqdisc vm");
        }
    }

    @Test
    @NeedsGuest
    void itsCommandForTheGuestWorks() throws IOException {
        String vm = Workflow.read().commands("6.12").get(2);
        try (Guest guest = Guest.on("6.12")) {
            guest.sh("ip link add eth2 type dummy; " + vm.substring(vm.indexOf(" -- ") + " -- ".length()));

            assertThat(guest.tc("qdisc show dev eth2").out()).startsWith("qdisc blue");
        }
    }

    @Test
    void itsTwinForGitLabRunsTheSameCommandsOnTheSameKernels() throws IOException {
        Workflow workflow = Workflow.read();
        JsonNode twin = Workflow.example("gitlab-ci.yml");

        assertThat(twin.at("/modules/script")).map(JsonNode::textValue).isEqualTo(workflow.commands(Workflow.KERNEL));
        assertThat(twin.at("/modules/parallel/matrix/0/KERNEL"))
                .map(JsonNode::textValue)
                .isEqualTo(workflow.kernels());
        assertThat(twin.at("/build-image/script"))
                .map(JsonNode::textValue)
                .anyMatch(line -> line.contains("KERNELS=\"" + String.join(" ", workflow.kernels()) + '"'));
        assertThat(workflow.commands("6.12").get(0))
                .endsWith(
                        "--junit " + twin.at("/modules/artifacts/reports/junit").textValue());
    }

    @Test
    void itsBuildArgumentsAreTheDockerfiles() throws IOException {
        String dockerfile = Files.readString(Packages.CHECKOUT.resolve("Dockerfile"));
        String steps = String.join("\n", Workflow.read().steps());

        assertThat(Pattern.compile("--build-arg (\\w+)=").matcher(steps).results())
                .isNotEmpty()
                .allMatch(argument -> dockerfile.contains("\nARG " + argument.group(1) + "="));
    }

    /** Throws if the parser refuses the command. */
    private static String parsedName(String command) {
        var terminal = new Terminal(InputStream.nullInputStream(), System.out, System.err);
        assertThat(command).startsWith("jqdisc ");
        List<CommandLine> path = Tools.commandLine(terminal)
                .parseArgs(command.substring("jqdisc ".length()).split(" "))
                .asCommandLineList();
        return path.get(path.size() - 1).getCommandSpec().qualifiedName();
    }
}
