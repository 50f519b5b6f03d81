package org.jqdisc.kmod.contract;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.jqdisc.kmod.ModuleCache;
import org.jqdisc.vm.CProgram;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.Kernel;

/**
 * What a guest needs for the contract.
 *
 * @param raw the program {@code raw.c}, which sends requests and frames
 * @param harsh the module {@code harsh.c}, which has a device and a parent
 */
public record Equipment(Path raw, Path harsh) {
    public static Equipment builtFor(Kernel kernel, Cache cache, Consumer<String> progress) {
        return new Equipment(
                CProgram.compiledFor(kernel, cache, "raw", source("raw.c"), "-O1", "-static"),
                new ModuleCache(cache, progress)
                        .build(kernel, "harsh", source("harsh.c"))
                        .resolve("harsh.ko"));
    }

    private static String source(String name) {
        try (InputStream in = Objects.requireNonNull(Equipment.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
