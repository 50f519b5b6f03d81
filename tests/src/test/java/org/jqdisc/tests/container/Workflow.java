package org.jqdisc.tests.container;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.tests.dist.Packages;
import org.yaml.snakeyaml.Yaml;

/** The job of the example for CI. */
record Workflow(JsonNode job) {
    static final String KERNEL = "\"$KERNEL\"";

    private static final String IN_IMAGE = "$IN_IMAGE ";

    static Workflow read() throws IOException {
        return new Workflow(example("modules.yml").at("/jobs/modules"));
    }

    static JsonNode example(String name) throws IOException {
        Object file = new Yaml().load(Files.readString(Packages.CHECKOUT.resolve("examples/ci/" + name)));
        return new ObjectMapper().valueToTree(file);
    }

    List<String> kernels() {
        List<String> kernels = new ArrayList<>();
        job.at("/strategy/matrix/kernel").forEach(kernel -> kernels.add(kernel.textValue()));
        return kernels;
    }

    List<String> steps() {
        return job.get("steps").findValuesAsText("run");
    }

    /** What it runs in the image for one kernel. */
    List<String> commands(String kernel) {
        return steps().stream()
                .filter(step -> step.startsWith(IN_IMAGE))
                .map(step -> step.substring(IN_IMAGE.length()).replace(KERNEL, kernel))
                .toList();
    }
}
