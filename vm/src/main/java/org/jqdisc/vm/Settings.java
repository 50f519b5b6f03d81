package org.jqdisc.vm;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What {@link Machine.Builder} gathered. Shares are sorted, so that an outer one is mounted before an inner one. */
record Settings(
        Kernel kernel,
        boolean virtualTime,
        boolean links,
        int memoryMegabytes,
        int cpus,
        List<Path> shares,
        List<Path> moduleDirectories,
        List<String> kernelArguments,
        Map<String, String> environment,
        Path directory,
        Optional<Duration> timeout) {}
