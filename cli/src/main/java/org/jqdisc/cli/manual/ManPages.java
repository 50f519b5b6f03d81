package org.jqdisc.cli.manual;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jqdisc.cli.Main;
import org.jqdisc.cli.Tools;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.internal.action.Actions;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.classifier.Classifiers;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes jqdisc(1) and jqdisc-kinds(7) for the packages, from what the program gives as help. */
public final class ManPages {
    private ManPages() {}

    /** Takes the directory that is to hold {@code man1} and {@code man7}, and the pages' date. */
    public static void main(String[] args) throws IOException {
        write(Path.of(args[0], "man1"), "jqdisc.1", commands(args[1]));
        write(Path.of(args[0], "man7"), "jqdisc-kinds.7", kinds(args[1]));
    }

    private static Roff commands(String date) {
        Roff page = page("jqdisc", 1, date, "install, inspect, generate and measure Linux qdiscs");
        page.section("SYNOPSIS").help(printed("help"));
        page.section("TRAFFIC CONTROL");
        for (String object : List.of("qdisc", "class", "filter", "chain", "action", "monitor")) {
            page.subsection("jqdisc " + object).help(printed("help", object));
        }
        page.section("TOOLS");
        Tools.commandLine(terminal(new ByteArrayOutputStream()))
                .getSubcommands()
                .values()
                .forEach(tool -> describe(tool, page));
        return page.section("ENVIRONMENT")
                .item("JAVA_HOME", "The JVM, of Java 17 or later. By default, that on the PATH.")
                .item("JQDISC_JAVA_OPTIONS", "More flags for the JVM.")
                .item("JQDISC_CACHE", "The cache. By default, $XDG_CACHE_HOME/jqdisc or ~/.cache/jqdisc.")
                .section("SEE ALSO")
                .paragraph("jqdisc-kinds(7), tc(8), and the manual in share/doc/jqdisc");
    }

    private static Roff kinds(String date) {
        Roff page =
                page("jqdisc-kinds", 7, date, "the options and statistics of each kind of qdisc, filter and action");
        page.section("QDISCS AND CLASSES");
        for (String kind : Kinds.names()) {
            page.subsection(kind).help(printed("help", "qdisc", kind));
        }
        page.section("FILTERS");
        for (String kind : Classifiers.names()) {
            page.subsection(kind).help(printed("filter", kind, "help"));
        }
        page.section("ACTIONS");
        for (String kind : Actions.declaredNames()) {
            page.subsection(kind).help(printed("action", kind, "help"));
        }
        return page.section("SEE ALSO").paragraph("jqdisc(1), tc(8)");
    }

    private static void describe(CommandLine tool, Roff page) {
        var spec = tool.getCommandSpec();
        Help help = new Help(spec, Help.defaultColorScheme(Help.Ansi.OFF));
        page.subsection(spec.qualifiedName())
                .paragraph(String.join(" ", spec.usageMessage().description()))
                .paragraph("Usage: " + help.synopsis(0).strip().replaceAll("\\s+", " "));
        for (ArgSpec argument : spec.args()) {
            if (!argument.hidden() && !argument.inherited()) {
                page.item(term(argument), String.join(" ", argument.description()));
            }
        }
        if (!help.footer().isBlank()) {
            page.verbatim(help.footer().strip().lines().toList());
        }
        tool.getSubcommands().values().forEach(inner -> describe(inner, page));
    }

    private static String term(ArgSpec argument) {
        if (!(argument instanceof OptionSpec option)) {
            return argument.paramLabel();
        }
        String value = option.arity().min() == 0 ? "[" + option.paramLabel() + "]" : option.paramLabel();
        return String.join(", ", option.names()) + (option.arity().max() == 0 ? "" : " " + value);
    }

    private static Roff page(String name, int section, String date, String summary) {
        return new Roff(
                        name.toUpperCase(Locale.ROOT),
                        section,
                        date,
                        printed("-Version").strip())
                .section("NAME")
                .paragraph(name + " - " + summary);
    }

    private static String printed(String... words) {
        var text = new ByteArrayOutputStream();
        if (Main.run(List.of(words), terminal(text)) != ExitStatus.SUCCESS) {
            throw new IllegalStateException(text.toString(UTF_8));
        }
        return text.toString(UTF_8);
    }

    private static Terminal terminal(ByteArrayOutputStream text) {
        var out = new PrintStream(text, false, UTF_8);
        return new Terminal(InputStream.nullInputStream(), out, out);
    }

    private static void write(Path directory, String name, Roff page) throws IOException {
        Files.writeString(Files.createDirectories(directory).resolve(name), page.toString());
    }
}
