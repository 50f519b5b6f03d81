package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.KernelHandling.Quirk;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.netlink.Payload;

/**
 * What the property tests must know about a kind or its classes beyond the declaration. Options are named as declared.
 * Each difference from Debian's tc takes its reason, and has its line in docs/tc.md.
 */
final class Profile {
    /** Another tc than Debian's is held to no known differences, so that all of its own show. */
    private static final boolean DEBIAN = System.getProperty("jqdisc.tc", "tc").equals("tc");

    final KindSpec kind;
    final boolean isClass;
    final Map<String, Function<RandomGenerator, String>> phrases = new HashMap<>();
    final Set<String> always = new HashSet<>();
    final List<String> leading = new ArrayList<>();
    final Set<String> never = new HashSet<>();
    final Set<String> unknownToTc = new HashSet<>();
    final Set<String> refusedByGuest = new HashSet<>();
    final Set<String> notReadBack = new HashSet<>();
    final Set<String> jsonKeysThatDiffer = new HashSet<>();
    final Map<String, BiPredicate<Payload, Payload>> bytesThatDiffer = new HashMap<>();
    private final List<String[]> textRewrites = new ArrayList<>();
    private String form = "";

    boolean knownToTc;
    boolean tcPrintsJson;
    boolean inGuest = true;
    String place;
    String verb = "add";
    List<String> setup = List.of();

    private Profile(String name, boolean isClass) {
        this.kind = Kinds.named(name);
        this.isClass = isClass;
        knownToTc = kind.origin() == KindSpec.Origin.KERNEL || (!DEBIAN && name.equals("dualpi2"));
        // tc 6.1 has no JSON for classes.
        tcPrintsJson = !isClass || !DEBIAN;
        place = isClass ? "parent 1: classid 1:1" : "root handle 1:";
        if (isClass) {
            setup = List.of("root handle 1: " + name);
        }
    }

    static Profile qdisc(String kind) {
        return new Profile(kind, false);
    }

    static Profile classes(String kind) {
        return new Profile(kind, true);
    }

    KindOptions noOptions() {
        return isClass ? kind.classOptions() : kind.options();
    }

    /** The command that installs a case, after {@code tc} or {@code jqdisc}. */
    String command(String device, String options) {
        return (isClass ? "class " : "qdisc ") + verb + " dev " + device + " " + place + " " + kind + " " + options;
    }

    /** Names a further profile of a kind whose commands take several forms. */
    Profile form(String name) {
        form = " " + name;
        return this;
    }

    /** Where a case goes, and the qdiscs that {@code qdisc add dev DEVICE} must install first. */
    Profile placed(String chosenVerb, String chosenPlace, String... qdiscs) {
        verb = chosenVerb;
        place = chosenPlace;
        setup = List.of(qdiscs);
        return this;
    }

    /** Whole phrases, keyword included, to draw an option from. A new name adds an option of its own. */
    Profile typed(String option, String... choices) {
        return typed(option, random -> choices[random.nextInt(choices.length)]);
    }

    Profile typed(String option, Function<RandomGenerator, String> phrase) {
        phrases.put(option, phrase);
        return this;
    }

    /** Options that every case has, beyond those declared as required. */
    Profile always(String... options) {
        always.addAll(List.of(options));
        return this;
    }

    /** Options that every case starts with, in this order. */
    Profile leading(String... options) {
        leading.addAll(List.of(options));
        return always(options);
    }

    /** Options that another's phrase covers. */
    Profile coveredElsewhere(String... options) {
        never.addAll(List.of(options));
        return this;
    }

    /** Options that came after iproute2 6.1; with none, the whole kind. */
    Profile newerThanDebiansTc(String... options) {
        if (DEBIAN) {
            knownToTc &= options.length > 0;
            unknownToTc.addAll(List.of(options));
        }
        return this;
    }

    /** Options that the guest's kernel or devices cannot take; with none, the whole kind. */
    Profile notInGuest(String why, String... options) {
        inGuest &= options.length > 0;
        refusedByGuest.addAll(List.of(options));
        return this;
    }

    /** These are missing from the kernel's report, which plan and apply must know from their declarations. */
    Profile notReadBack(String why, String... options) {
        for (DeclaredField<?> field : (isClass ? kind.classSchema() : kind.qdiscSchema()).fields()) {
            if (List.of(options).contains(field.name())) {
                assertThat(field.handling().quirks())
                        .as("%s %s: %s", kind, field, why)
                        .containsAnyOf(Quirk.UNREPORTED, Quirk.REPORTED_BY_EFFECT, Quirk.IGNORED);
            }
        }
        return reportedInAnotherForm(why, options);
    }

    Profile reportedInAnotherForm(String why, String... options) {
        notReadBack.addAll(List.of(options));
        return this;
    }

    /** A part of the request, named as in a failure's message, that passes if ours and tc's are related so. */
    Profile bytesDiffer(String why, String part, BiPredicate<Payload, Payload> related) {
        if (DEBIAN) {
            bytesThatDiffer.put(part, related);
        }
        return this;
    }

    /** A rewrite that both outputs get before they are compared. */
    Profile textDiffers(String why, String regex, String replacement) {
        if (DEBIAN) {
            textRewrites.add(new String[] {regex, replacement});
        }
        return this;
    }

    /** Keys, at any depth, that are left out of the comparison; with none, tc's JSON is not well formed. */
    Profile jsonDiffers(String why, String... keys) {
        if (DEBIAN) {
            tcPrintsJson &= keys.length > 0;
            jsonKeysThatDiffer.addAll(List.of(keys));
        }
        return this;
    }

    String comparable(String text) {
        String rewritten = text;
        for (String[] rewrite : textRewrites) {
            rewritten = rewritten.replaceAll(rewrite[0], rewrite[1]);
        }
        return rewritten;
    }

    @Override
    public String toString() {
        return kind + (isClass ? " class" : "") + form;
    }
}
