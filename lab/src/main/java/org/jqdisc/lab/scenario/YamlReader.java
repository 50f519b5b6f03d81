package org.jqdisc.lab.scenario;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jqdisc.internal.text.Printable;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.reader.ReaderException;

/** Turns YAML into nodes that know their line and key. */
final class YamlReader {
    static final int MAX_BYTES = 64 * 1024;
    private static final int MAX_DEPTH = 8;
    private static final int MAX_NODES = 20_000;

    private final String file;
    private int nodes;

    private YamlReader(String file) {
        this.file = file;
    }

    static Node read(String file, String text) {
        // No-break spaces come with text that is pasted from a page.
        return new YamlReader(file).document(text.replace('\u00a0', ' '));
    }

    private Node document(String text) {
        var root = compose(text);
        if (root == null) {
            throw place(null, "").mistake("the file is empty; a scenario needs rate, rtt, qdiscs and flows");
        }
        return convert(root, place(root.getStartMark(), ""), 0);
    }

    private org.yaml.snakeyaml.nodes.@Nullable Node compose(String text) {
        var options = new LoaderOptions();
        options.setNestingDepthLimit(MAX_DEPTH);
        try {
            return new Yaml(options).compose(new StringReader(text));
        } catch (MarkedYAMLException e) {
            throw place(e.getProblemMark(), "").mistake("this is not valid YAML: " + explain(e));
        } catch (IllegalArgumentException e) {
            // The library lets this through for an escape whose number is too large.
            throw place(null, "").mistake("an escape such as \\U names no character; correct it, or use single quotes");
        } catch (ReaderException e) {
            throw unprintable(text, e.getCodePoint());
        } catch (YAMLException e) {
            String problem = String.valueOf(e.getMessage());
            throw problem.startsWith("Nesting Depth")
                    ? tooDeep(place(null, ""))
                    : place(null, "").mistake(problem);
        }
    }

    private static String explain(MarkedYAMLException e) {
        String problem = Printable.text(e.getProblem());
        if (problem.contains("(TAB)")) {
            return "it is indented with a tab; use spaces";
        }
        Mark start = e.getContextMark();
        return e.getContext() == null || start == null
                ? problem
                : problem + ", " + e.getContext() + " from line " + (start.getLine() + 1);
    }

    private IllegalArgumentException unprintable(String text, int character) {
        long line = text.substring(0, text.indexOf(character) + 1).lines().count();
        return new Place(file + ":" + line, "")
                .mistake("YAML does not allow the character U+%04X; remove it".formatted(character));
    }

    private static IllegalArgumentException tooDeep(Place place) {
        return place.mistake("values are nested more than " + MAX_DEPTH + " deep; a scenario needs only three levels");
    }

    /** Aliases are copied, so the limits are checked again. */
    private Node convert(org.yaml.snakeyaml.nodes.Node node, Place place, int depth) {
        if (depth > MAX_DEPTH) {
            throw tooDeep(place);
        }
        if (++nodes > MAX_NODES) {
            throw place.mistake("the scenario has more than " + MAX_NODES + " values; split it");
        }
        if (node instanceof MappingNode mapping) {
            return new Node.Mapping(place, entries(mapping, place, depth));
        }
        if (node instanceof SequenceNode sequence) {
            List<Node> items = new ArrayList<>();
            for (var item : sequence.getValue()) {
                items.add(convert(item, place(item.getStartMark(), place.path()), depth + 1));
            }
            return new Node.Sequence(place, items);
        }
        return new Node.Scalar(place, textOf(node, place));
    }

    private Map<String, Node> entries(MappingNode mapping, Place parent, int depth) {
        Map<String, Node> entries = new LinkedHashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
            Mark start = entry.getKeyNode().getStartMark();
            String key = textOf(entry.getKeyNode(), place(start, parent.path()));
            Place place = place(start, parent.pathTo(key));
            if (entries.put(key, convert(entry.getValueNode(), place, depth + 1)) != null) {
                throw place.mistake("this key is given twice; remove or rename one");
            }
        }
        return entries;
    }

    private static String textOf(org.yaml.snakeyaml.nodes.Node node, Place place) {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue().strip();
        }
        throw place.mistake("a key must be plain text; put it in quotes");
    }

    private Place place(@Nullable Mark mark, String path) {
        return new Place(mark == null ? file : file + ":" + (mark.getLine() + 1), path);
    }
}
