package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.jqdisc.internal.action.ActionSettings;
import org.jqdisc.internal.action.Actions;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.classifier.Classifiers;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.text.Words;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.Namespace;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Resources;
import org.jqdisc.tests.Result;
import org.junit.jupiter.api.Test;

/** Follows the advice about the options of a kind. Flower, the other filters and each action have such a test of their own. */
class KindRemediesIT {
    private static final String FRESH = """
            qdisc delete if_present dev d0 root
            qdisc delete if_present dev d1 root
            qdisc delete if_present dev d1 ingress
            qdisc add dev d1 root handle 1: hfsc
            qdisc add dev d1 ingress
            filter add dev d1 ingress protocol ip pref 1 handle 2: u32 divisor 256
            """;

    /** The values that a complaint offers: examples, and the ends of a range. */
    private static final Pattern OFFER = Pattern.compile(
            "(?:such as|as in|use at least|use at most) ([^\\s,;]+)(?: or ([^\\s,;]+))?$|use (\\d\\S*) to (\\d[^\\s,;]*)$");

    private record Case(String refused, String advice, String mended, boolean needsHardware) {}

    @Test
    void eachRefusalHasItsAdvice() {
        var softly = new SoftAssertions();
        try (var namespace = Namespace.create()) {
            namespace.sh("ip link add d0 type veth peer name d1");
            for (Case one : cases()) {
                Result refusal = namespace.jqdisc(one.refused());
                softly.assertThat(refusal.status()).as(one.refused()).isIn(1, 255);
                softly.assertThat(refusal.err()).as(one.refused()).contains(one.advice());
                if (one.needsHardware()) {
                    softly.assertThat(namespace.jqdisc(one.mended()).status())
                            .as(one.mended())
                            .isEqualTo(2);
                }
            }
        }
        softly.assertAll();
    }

    @Test
    @NeedsGuest
    void theKernelAcceptsWhatIsAdvised() throws IOException {
        try (var guest = Guest.on("6.12")) {
            Files.write(
                    guest.directory().resolve("mended"),
                    cases().stream()
                            .filter(one -> !one.needsHardware())
                            .map(one -> FRESH + one.mended())
                            .toList());

            Result result =
                    guest.run("ip link add d0 numtxqueues 8 type veth peer name d1; jqdisc -force -batch mended");

            assertThat(result.status()).as(result.err()).isZero();
        }
    }

    @Test
    void everyOptionTakesTheValuesThatItsComplaintsOffer() {
        var softly = new SoftAssertions();
        int followed = 0;
        for (DeclaredField<?> field : options()) {
            for (String wrong : List.of("?", "0", "99999999999", "99999999999s", "99999999999gbit", "999%")) {
                // A complaint that starts with a name is about one part of the value.
                Matcher offer = OFFER.matcher(complaint(field, wrong).replaceFirst("^[a-z_ ]+: .*", ""));
                for (int group = offer.find() ? offer.groupCount() : 0; group > 0; group--) {
                    if (offer.group(group) != null) {
                        softly.assertThat(complaint(field, offer.group(group)))
                                .as("%s: %s", field, complaint(field, wrong))
                                .isEmpty();
                        followed++;
                    }
                }
            }
        }
        softly.assertAll();
        assertThat(followed).isGreaterThan(1000);
    }

    @Test
    void theCommandsThatTheRemediesNameWork() {
        try (var namespace = Namespace.create()) {
            assertThat(namespace.jqdisc("show dev nowhere").err()).contains("\"ip link\" lists the devices");
            namespace.sh("jqdisc show dev $(ip link | awk -F ': ' 'NR == 1 { print $2 }')");
            assertThat(namespace.jqdisc("-n nowhere show").err()).contains("\"ip netns\" lists those that exist");
            namespace.sh("ip netns add there; jqdisc -n $(ip netns | cut -d ' ' -f 1) show");
        }
    }

    private static List<DeclaredField<?>> options() {
        List<Schema> schemas = new ArrayList<>(List.of(ActionSettings.SCHEMA));
        Kinds.all().forEach(kind -> schemas.addAll(Arrays.asList(kind.qdiscSchema(), kind.classSchema())));
        Classifiers.names().forEach(name -> schemas.add(Classifiers.named(name).schema()));
        Actions.declaredNames().forEach(name -> schemas.add(Actions.schemaOf(name)));
        return schemas.stream()
                .filter(Objects::nonNull)
                .flatMap(schema -> schema.fields().stream())
                .filter(field -> field.role() == DeclaredField.Role.OPTION
                        && !field.unit().holdsMessages())
                .toList();
    }

    private static <T> String complaint(DeclaredField<T> field, String word) {
        try {
            field.parse(new Words(List.of(word)));
            return "";
        } catch (IllegalArgumentException e) {
            return e.getMessage();
        }
    }

    private static List<Case> cases() {
        List<Case> cases = new ArrayList<>();
        String heading = "";
        for (String line : Resources.text(KindRemediesIT.class, "kind-remedies.txt")
                .lines()
                .toList()) {
            String[] parts = line.split(" \\| ", -1);
            if (line.startsWith("[")) {
                heading = line.substring(1, line.length() - 1) + " ";
            } else if (parts.length == 3) {
                String mended = parts[2].replace("~", "").replace("...", parts[0]);
                cases.add(new Case(heading + parts[0], parts[1], heading + mended, parts[2].startsWith("~")));
            }
        }
        return cases;
    }
}
