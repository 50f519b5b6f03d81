package org.jqdisc.cli.tc;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.jqdisc.internal.text.ClassNames;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Style;
import org.jspecify.annotations.Nullable;

/** The flags in front of a command. */
public final class TcFlags {
    public static final List<String> NAMES = Lexer.split("""
            -statistics -details -json -pretty -raw -iec -oneline -brief -graph -color -timestamp -tshort
            -netns -names -conf -echo -batch -force -Numeric -Version -help""");

    /** How {@code monitor} dates its events. */
    enum Timestamps {
        NONE,
        LONG,
        SHORT
    }

    private Style style = Style.PLAIN;
    private Timestamps timestamps = Timestamps.NONE;
    private @Nullable String namespace;
    private @Nullable String batchFile;
    private boolean force;
    private boolean help;
    private boolean version;
    private boolean color;
    private boolean echo;
    private boolean names;
    private @Nullable String namesFile;

    private TcFlags() {}

    /** Takes the words that start with a dash. Two dashes do as well as one. */
    static TcFlags parse(Words words, Host host) {
        var flags = new TcFlags();
        while (words.peek().startsWith("-")) {
            String typed = words.next();
            String flag = typed.startsWith("--") ? typed.substring(1) : typed;
            if (!flags.takeStyle(flag)
                    && !flags.takeColor(flag, host)
                    && !flags.takeOther(flag, words)
                    && !flags.takeListing(flag, words)) {
                throw new IllegalArgumentException(Printable.quote(typed) + " is not a flag that jqdisc has; "
                        + Spelling.suggest(flag, NAMES, "see \"jqdisc help\""));
            }
        }
        if (flags.names) {
            flags.style = flags.style.withClassNames(classNames(flags.namesFile, host));
        }
        return flags;
    }

    Style style() {
        return color ? style.with(Style.Flag.COLOR) : style;
    }

    Timestamps timestamps() {
        return timestamps;
    }

    @Nullable
    String namespace() {
        return namespace;
    }

    @Nullable
    String batchFile() {
        return batchFile;
    }

    boolean force() {
        return force;
    }

    boolean echo() {
        return echo;
    }

    boolean help() {
        return help;
    }

    boolean version() {
        return version;
    }

    private boolean takeStyle(String flag) {
        for (Style.Flag candidate : Style.Flag.values()) {
            String keyword = switch (candidate) {
                case STATISTICS -> flag.equals("-stats") ? flag : "-s[tatistics]";
                case DETAILS -> "-d[etails]";
                case JSON -> "-j[son]";
                case PRETTY -> "-p[retty]";
                case RAW -> "-r[aw]";
                case IEC -> "-i[ec]";
                case ONELINE -> "-o[neline]";
                case BRIEF -> "-br[ief]";
                case GRAPH -> "-g[raph]";
                case COLOR -> "";
            };
            if (Spelling.matches(keyword, flag)) {
                style = style.with(candidate);
                return true;
            }
        }
        return false;
    }

    private boolean takeColor(String flag, Host host) {
        int equals = flag.indexOf('=');
        if (!Spelling.matches("-c[olor]", equals < 0 ? flag : flag.substring(0, equals))) {
            return false;
        }
        String when = equals < 0 ? "always" : flag.substring(equals + 1);
        if (!List.of("always", "auto", "never").contains(when)) {
            throw new IllegalArgumentException(
                    "-color: " + Printable.quote(when) + " is no choice; use always, auto or never");
        }
        color = when.equals("always") || (when.equals("auto") && host.printsToScreen());
        return true;
    }

    private boolean takeListing(String flag, Words words) {
        if (Spelling.matches("-na[mes]", flag) || flag.equals("-nm")) {
            names = true;
        } else if (Spelling.matches("-con[f]", flag) || flag.equals("-cf")) {
            namesFile = words.argument("the file with the names of classes");
        } else if (flag.equals("-echo")) {
            echo = true;
        } else {
            return false;
        }
        return true;
    }

    private static Map<Integer, String> classNames(@Nullable String chosen, Host host) {
        for (String file : chosen == null ? ClassNames.USUAL_FILES : List.of(chosen)) {
            if (chosen != null || host.exists(file)) {
                try (InputStream in = host.open(file)) {
                    return ClassNames.read(file, in);
                } catch (IOException e) {
                    throw new IllegalArgumentException(
                            "cannot read " + Printable.text(file) + ": " + e.getMessage(), e);
                }
            }
        }
        return Map.of();
    }

    private boolean takeOther(String flag, Words words) {
        if (Spelling.matches("-n[etns]", flag)) {
            namespace = words.argument("a namespace's name");
        } else if (Spelling.matches("-b[atch]", flag)) {
            batchFile = words.argument("a file's name, or - for standard input");
        } else if (Spelling.matches("-f[orce]", flag)) {
            force = true;
        } else if (Spelling.matches("-t[imestamp]", flag)) {
            timestamps = timestamps == Timestamps.SHORT ? timestamps : Timestamps.LONG;
        } else if (Spelling.matches("-ts[hort]", flag)) {
            timestamps = Timestamps.SHORT;
        } else if (Spelling.matches("-V[ersion]", flag) || flag.equals("-version")) {
            version = true;
        } else if (Spelling.matches("-h[elp]", flag)) {
            help = true;
        } else {
            return Spelling.matches("-N[umeric]", flag);
        }
        return true;
    }
}
