package org.jqdisc.tests.release;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.xml.sax.InputSource;

/** A built checkout of jqdisc. Run with a release's directory, this prints that release's signature file. */
record Checkout(Path root) {
    private static final String API_ARTIFACT = "org.jqdisc:jqdisc-qdisc:jar";
    private static final List<String> API_PACKAGES = List.of("org.jqdisc", "org.jqdisc.kind", "org.jqdisc.unit");

    /** "make library" installs all others. */
    private static final List<String> NOT_INSTALLED = List.of("cli", "tests");

    public static void main(String[] arguments) throws IOException {
        System.out.print(new Checkout(Path.of(arguments[0])).promises().text());
    }

    /** A class counts only in the artifact that programs depend on. */
    Promises promises() throws IOException {
        Map<String, Path> artifacts = artifacts();
        SortedMap<String, SortedSet<String>> facts = new TreeMap<>();
        facts.put("Maven", new TreeSet<>(artifacts.keySet()));
        Path api = artifacts.get(API_ARTIFACT);
        if (api != null) {
            facts.putAll(
                    ApiSignature.of(api.resolve("target/classes"), API_PACKAGES).facts());
        }
        return new Promises(facts);
    }

    private Map<String, Path> artifacts() {
        Map<String, Path> artifacts = new TreeMap<>(Map.of(coordinates(root), root));
        for (String module : setting(root, "modules", "").split("\\s+")) {
            if (!NOT_INSTALLED.contains(module)) {
                artifacts.put(coordinates(root.resolve(module)), root.resolve(module));
            }
        }
        return artifacts;
    }

    private static String coordinates(Path module) {
        return setting(module, "groupId", setting(module, "parent/groupId", "")) + ":"
                + setting(module, "artifactId", "") + ":" + setting(module, "packaging", "jar");
    }

    private static String setting(Path module, String path, String otherwise) {
        var pom = new InputSource(module.resolve("pom.xml").toUri().toString());
        String anyNamespace = ("/project/" + path).replaceAll("\\w+", "*[local-name()='$0']");
        try {
            String value = XPathFactory.newInstance().newXPath().evaluate(anyNamespace, pom);
            return value.isBlank() ? otherwise : value.strip();
        } catch (XPathExpressionException e) {
            throw new IllegalStateException("cannot read the pom.xml of " + module, e);
        }
    }
}
