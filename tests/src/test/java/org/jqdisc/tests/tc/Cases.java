package org.jqdisc.tests.tc;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.FieldConstraints;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Scalar;
import org.jqdisc.unit.Probability;

/** Draws options for a kind from its declaration. {@code -Djqdisc.seed} changes the draw. */
final class Cases {
    private static final long SEED = Long.getLong("jqdisc.seed", 1);
    private static final int ATTEMPTS = 500;

    /** Options as typed, and the names of those among them. */
    record Case(String words, Set<String> options) {}

    private final Profile profile;
    private final Schema schema;
    private final long largest;
    private final Random random;
    private final Map<String, Function<RandomGenerator, String>> phrases = new LinkedHashMap<>();
    private final List<String> required = new ArrayList<>();

    /** No number on the wire exceeds {@code largest} unless its range demands it. */
    Cases(Profile profile, Set<String> leftOut, long largest) {
        this.profile = profile;
        this.schema = profile.noOptions().values().schema();
        this.largest = largest;
        this.random = new Random(SEED * 31 + profile.toString().hashCode());
        for (DeclaredField<?> field : schema.fields()) {
            if (field.isSettable() && !field.syntax().keywords().isEmpty()) {
                phrases.put(field.name(), unused -> phrase(field));
            }
            if (field.constraints().need() == FieldConstraints.Need.ALWAYS
                    || field.constraints().need() == FieldConstraints.Need.TO_CREATE) {
                required.add(field.name());
            }
        }
        profile.phrases.keySet().stream().sorted().forEach(name -> phrases.put(name, profile.phrases.get(name)));
        required.addAll(profile.always);
        phrases.keySet().removeAll(leftOut);
        phrases.keySet().removeAll(profile.never);
    }

    Set<String> options() {
        return phrases.keySet();
    }

    /** For each option, this many cases that have it and that jqdisc accepts; and as many with no more than needed. */
    List<Case> draw(int perOption) {
        List<Case> cases = new ArrayList<>();
        for (int round = 0; round < perOption; round++) {
            cases.add(accepted("", 0));
            for (String option : phrases.keySet()) {
                cases.add(accepted(option, round == 0 ? 0 : 2.0 / phrases.size()));
            }
        }
        return cases.stream().distinct().toList();
    }

    static KindOptions parse(Profile profile, String words) {
        return profile.noOptions().parse(new Words(Lexer.split(words)));
    }

    private Case accepted(String option, double shareOfOthers) {
        IllegalArgumentException last = null;
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            try {
                // An option that needs company finds it as the attempts go on.
                Case drawn = drawOne(option, shareOfOthers + 0.5 * attempt / ATTEMPTS);
                parse(profile, drawn.words()).encode(ByteOrder.nativeOrder());
                return drawn;
            } catch (IllegalArgumentException e) {
                last = e;
            }
        }
        throw new AssertionError("no valid " + profile + " with '" + option + "' was drawn; profile it", last);
    }

    private Case drawOne(String option, double shareOfOthers) {
        List<String> names = new ArrayList<>(phrases.keySet());
        names.removeIf(
                name -> !name.equals(option) && !required.contains(name) && random.nextDouble() >= shareOfOthers);
        Collections.shuffle(names, random);
        names.removeAll(profile.leading);
        names.addAll(0, profile.leading);
        List<String> words =
                names.stream().map(name -> phrases.get(name).apply(random)).toList();
        return new Case(String.join(" ", words), Set.copyOf(names));
    }

    private String phrase(DeclaredField<?> field) {
        List<String> keywords = field.syntax().keywords();
        String keyword = Spelling.inFull(keywords.get(random.nextInt(keywords.size())));
        return field.role() == DeclaredField.Role.KEYWORDS ? keyword : keyword + " " + valueAndFollowers(field);
    }

    private String valueAndFollowers(DeclaredField<?> field) {
        for (DeclaredField<?> follower : schema.fields()) {
            if (follower.syntax().leader() == field && random.nextBoolean()) {
                String separator = follower.syntax().separator();
                return value(field) + (separator.isEmpty() ? " " : separator) + valueAndFollowers(follower);
            }
        }
        return value(field);
    }

    /** Every order of magnitude is as likely as any other. */
    private <T> String value(DeclaredField<T> field) {
        if (field.unit() instanceof Choice<T> choice) {
            return Spelling.inFull(
                    choice.keywords().get(random.nextInt(choice.keywords().size())));
        }
        if (!(field.unit() instanceof Scalar<T> scalar)) {
            throw new AssertionError(profile + ": " + field + " takes several words; give its profile phrases for it");
        }
        long least = Math.max(1, field.wireLeast());
        if (scalar.fromWire(least) instanceof Probability) {
            return scalar.word(scalar.parse(random.nextInt(1, 1000) / 10.0 + "%"));
        }
        long greatest = Math.max(least, Math.min(field.wireGreatest(), Math.max(largest, least << 4)));
        long number = Math.round(least * Math.pow((double) greatest / least, random.nextDouble()));
        T value = scalar.fromWire(field.wireLeast() < 0 && random.nextInt(4) == 0 ? -number : number);
        return value == null ? value(field) : scalar.word(value);
    }
}
