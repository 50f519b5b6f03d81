package org.jqdisc.tests.release;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** The packages form no cycle, and a module uses only those internals of another that are meant for it. */
class StructureTest {
    /** The API's static factories need the classes behind it, so this one class may name them. */
    private static final String DOOR = "org.jqdisc.Implementation";

    private static final String INTERNAL = "org.jqdisc.internal.";

    /** For each module, the packages of {@code org.jqdisc.internal} that it may use. */
    private static final Map<String, String> ALLOWED = Map.of(
            "netlink",
            "",
            "model",
            "",
            "templates",
            "",
            "vm",
            "",
            "tree",
            "action classifier classifier.u32 declare filter grammar host message rtnl statistics text valuetype wire",
            "observe",
            "action declare filter message output rtnl statistics text valuetype",
            "kmod",
            "catalog declare grammar host message statistics text valuetype wire",
            "lab",
            "catalog declare message statistics text wire",
            "cli",
            "action bpf catalog classifier declare filter grammar host listing message monitor output text valuetype wire");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.jqdisc");

    @Test
    void thePackagesFormNoCycle() {
        slices().matching("org.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(name(DOOR), alwaysTrue())
                .check(PRODUCT);
    }

    @Test
    void aModuleUsesOnlyTheInternalsThatAreMeantForIt() {
        Map<String, Set<String>> used = new TreeMap<>();
        for (JavaClass type : PRODUCT) {
            String module = type.getPackageName().replaceFirst("^org\\.jqdisc\\.?([a-z]*).*", "$1");
            if (!List.of("", "kind", "unit", "internal").contains(module)) {
                used.computeIfAbsent(module, unused -> new TreeSet<>()).addAll(internalsUsedBy(type));
            }
        }
        assertThat(used.keySet()).isSubsetOf(ALLOWED.keySet()).contains("cli", "tree");
        used.forEach((module, packages) ->
                assertThat(packages).as(module).isSubsetOf(ALLOWED.get(module).split(" ")));
    }

    @Test
    void theApiNamesInternalsOnlyThroughItsDoor() {
        noClasses()
                .that()
                .resideInAPackage("org.jqdisc")
                .and()
                .doNotHaveFullyQualifiedName(DOOR)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(INTERNAL + ".")
                .check(PRODUCT);
    }

    @Test
    void theDeclarationLanguageKnowsNoKind() {
        noClasses()
                .that()
                .resideInAnyPackage(INTERNAL + "declare", INTERNAL + "wire", INTERNAL + "valuetype")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.jqdisc.kind", INTERNAL + "catalog", INTERNAL + "action", INTERNAL + "classifier..")
                .check(PRODUCT);
    }

    private static List<String> internalsUsedBy(JavaClass type) {
        return type.getDirectDependenciesFromSelf().stream()
                .map(use -> use.getTargetClass().getPackageName())
                .filter(name -> name.startsWith(INTERNAL))
                .map(name -> name.substring(INTERNAL.length()))
                .toList();
    }
}
