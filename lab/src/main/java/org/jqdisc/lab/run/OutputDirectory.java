package org.jqdisc.lab.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jqdisc.lab.LabException;
import org.jqdisc.lab.result.Measures;
import org.jqdisc.lab.result.ResultFiles;
import org.jqdisc.lab.result.Results;
import org.jqdisc.lab.result.Run;

/** Where a run leaves its results, its report, and each finished point for a later run to take over. */
public record OutputDirectory(Path path, Shard shard) {
    public Path results() {
        return path.resolve("results" + shard.suffix() + ".json");
    }

    public Path report() {
        return path.resolve("report" + shard.suffix() + ".html");
    }

    /** Fails before any work is done if nothing can be written here. */
    public void create() {
        try {
            Files.delete(Files.createTempFile(Files.createDirectories(points()), ".", ".part"));
        } catch (IOException e) {
            throw new LabException("write to " + path, e);
        }
    }

    void keep(String fingerprint, Results onePoint) {
        ResultFiles.write(point(fingerprint), onePoint);
    }

    Optional<Measures> kept(String fingerprint) {
        try {
            return ResultFiles.read(point(fingerprint)).runs().stream()
                    .findFirst()
                    .map(Run::measures);
        } catch (IllegalArgumentException missingOrDamaged) {
            return Optional.empty();
        }
    }

    private Path points() {
        return path.resolve("points");
    }

    private Path point(String fingerprint) {
        return points().resolve(fingerprint + ".json");
    }
}
