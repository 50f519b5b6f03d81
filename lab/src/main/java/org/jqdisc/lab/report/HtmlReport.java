package org.jqdisc.lab.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jqdisc.lab.Resources;
import org.jqdisc.lab.result.ResultFiles;
import org.jqdisc.lab.result.Results;

/** One page that needs no other file. All that a scenario wrote reaches it as JSON, and is shown as text. */
public final class HtmlReport {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");

    private record Data(Results results, Summary summary, Table table) {}

    private HtmlReport() {}

    public static void write(Path file, Results results) {
        ResultFiles.replace(file, render(results));
    }

    static String render(Results results) {
        Summary summary = Summary.of(results);
        // The browser hashes the script after turning its line endings into newlines.
        String script = String.join(
                        "\n",
                        "/* uPlot\n" + Resources.text(UPLOT + "LICENSE") + "*/",
                        Resources.text(UPLOT + "dist/uPlot.iife.min.js"),
                        Resources.text("report/charts.js"),
                        Resources.text("report/page.js"))
                .replace("\r", "");
        Map<String, String> parts = Map.of(
                "style",
                Resources.text(UPLOT + "dist/uPlot.min.css") + Resources.text("report/page.css"),
                "script",
                script,
                "hash",
                sha256(script),
                "data",
                ResultFiles.toJson(new Data(results, summary, Table.of(summary)))
                        .replace("<", "\\u003c"));
        return PLACEHOLDER
                .matcher(Resources.text("report/page.html"))
                .replaceAll(placeholder -> Matcher.quoteReplacement(parts.get(placeholder.group(1))));
    }

    private static String sha256(String text) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every Java has SHA-256", e);
        }
    }
}
