package org.jqdisc.tests.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.jqdisc.tests.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs that were written or compiled against a release go on working. */
class ReleasedApiTest {
    private static final String SAMPLE = """
            package p;
            public class A implements Cloneable {
                public static final int N = 1;
                public java.util.List<String> list(int... all) { return null; }
                public void close() throws java.io.IOException {}
                public interface I { int size(); default void run() {} }
                public enum E { ON, OFF }
            }
            """;

    @TempDir
    Path directory;

    @Test
    void everyPromiseOfTheFirstReleaseIsKept() throws IOException {
        Promises released = Promises.parse(Resources.text(getClass(), "api-0.1.0.txt"));

        List<String> breaks = released.brokenBy(new Checkout(Path.of("..")).promises());

        assertThat(released.facts()).containsKeys("Maven", "org.jqdisc.TrafficControl");
        assertThat(breaks)
                .withFailMessage("This breaks programs written for 0.1.0:%n%s", String.join("\n", breaks))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            public void close            | void close              | p.A lost "void close() throws
            List<String>                 | List<Object>            | now has "java.util.List<Object> list(int...)"
            int...                       | int[]                   | now has "java.util.List<String> list(int[])"
            public java.util             | public static java.util | now has "static java.util.List
            N = 1                        | N = 2                   | now has "static final int N = 2"
            N = 1                        | N = "a".length()        | now has "static final int N"
            all)                         | all) throws Exception   | list(int...) throws Exception"
            throws java.io.IOException   | ''                      | now has "void close()"
            int size();                  | int size(); int more(); | p.A.I gained "must implement int more()"
            default void run() {}        | void run();             | p.A.I gained "must implement void run()"
            interface I                  | interface I extends AutoCloseable | gained "must implement void close()
            public class                 | public final class      | p.A lost "can be extended"
            public class                 | public abstract class   | p.A lost "can be instantiated"
            public void                  | public final void       | now has "final void close()
            implements Cloneable         | ''                      | p.A lost "is a Cloneable"
            public enum                  | enum                    | p.A.E is gone
            ON,                          | ''                      | p.A.E lost "static final p.A.E ON"
            """)
    void aBreakIsNamed(String before, String after, String complaint) throws IOException {
        assertThat(breaks(before, after)).anySatisfy(line -> assertThat(line).contains(complaint));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            N = 1;      | N = 1, M = 2; public void more() {} public interface J { void must(); }
            int size(); | default int size() { return 0; } default void more() {}
            ON,         | ON, AUTO,
            all)        | all) throws IllegalStateException
            Cloneable   | Cloneable, java.io.Serializable
            """)
    void anAdditionPasses(String before, String after) throws IOException {
        assertThat(breaks(before, after)).isEmpty();
    }

    private List<String> breaks(String before, String after) throws IOException {
        assertThat(SAMPLE).contains(before);
        return Promises.parse(compiled(SAMPLE).text()).brokenBy(compiled(SAMPLE.replace(before, after)));
    }

    private Promises compiled(String source) throws IOException {
        Path classes = Files.createTempDirectory(directory, "classes");
        Path file = Files.writeString(classes.resolve("A.java"), source);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", "", "-d", classes.toString(), file.toString()))
                .isZero();
        return ApiSignature.of(classes, List.of("p"));
    }
}
