package org.jqdisc.kmod.install;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jqdisc.kmod.install.Receipt.Sort;

/** The steps that take away what a receipt lists. Each succeeds if its item is gone already. */
final class Removal {
    private Removal() {}

    static List<Step> of(Receipt receipt) {
        List<Step> steps = new ArrayList<>();
        receipt.names(Sort.DKMS).forEach(name -> steps.add(Dkms.remove(name)));
        for (String module : receipt.names(Sort.MODULE)) {
            steps.add(delete(module));
            steps.add(RunningKernel.index(PlainDelivery.releaseOf(module)));
        }
        receipt.names(Sort.FILE).forEach(file -> steps.add(delete(file)));
        receipt.names(Sort.DIRECTORY).stream()
                .sorted(Comparator.reverseOrder())
                .map(name ->
                        new Step("remove " + name + " if it is empty", () -> SystemFiles.deleteIfEmpty(Path.of(name))))
                .forEach(steps::add);
        return steps;
    }

    private static Step delete(String file) {
        return new Step("remove " + file, () -> {
            if (Files.isDirectory(Path.of(file).resolve("..").normalize())) {
                Files.deleteIfExists(Path.of(file));
            }
        });
    }
}
