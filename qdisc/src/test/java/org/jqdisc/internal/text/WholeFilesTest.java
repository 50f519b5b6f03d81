package org.jqdisc.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WholeFilesTest {
    private static final byte[] CONTENT = {1, 2, 3};

    @TempDir
    Path directory;

    @Test
    void aFileIsReplacedAndNothingIsLeftBesideIt() throws IOException {
        Path file = Files.writeString(directory.resolve("file"), "earlier");

        WholeFiles.replace(file, CONTENT);

        assertThat(file).hasBinaryContent(CONTENT);
        assertThat(directory.toFile().list()).containsExactly("file");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mkfifo name", "mkdir name", "ln -s nowhere name", "touch file; ln -s file name"})
    void whatIsNoRegularFileStays(String making) throws Exception {
        Process shell = new ProcessBuilder("sh", "-ec", making)
                .directory(directory.toFile())
                .start();
        assertThat(shell.waitFor()).isZero();
        Path name = directory.resolve("name");

        assertThatIllegalArgumentException()
                .isThrownBy(() -> WholeFiles.replace(name, CONTENT))
                .withMessageEndingWith("name a regular file");
        assertThat(Files.isSymbolicLink(name) || !Files.isRegularFile(name)).isTrue();
    }
}
