package dev.gainline;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");
    private static final String[] ENTRY = packages("cli", "web", "service");
    private static final String[] EDGES = packages(
            "stream",
            "history",
            "embedded",
            "files",
            "sheets",
            "tables",
            "extracts",
            "report",
            "webhook",
            "access",
            "recovery");
    private static final String[] WORK =
            packages("ledger", "alert", "earnings", "study", "pricing", "office", "simulation");
    private static final String[] GROUND = packages("event", "statement", "actuarial", "money");

    @Test
    void packagesDependOnlyDownward() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("entry")
                .definedBy(ENTRY)
                .layer("edges")
                .definedBy(EDGES)
                .layer("work")
                .definedBy(WORK)
                .layer("ground")
                .definedBy(GROUND)
                .whereLayer("entry")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("edges")
                .mayOnlyBeAccessedByLayers("entry")
                .whereLayer("work")
                .mayOnlyBeAccessedByLayers("entry", "edges")
                .check(CLASSES);
        slices().matching("dev.gainline.(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theModelIsPlainJava() {
        for (String[] floor : List.of(WORK, GROUND)) {
            noClasses()
                    .that()
                    .resideInAnyPackage(floor)
                    .should()
                    .dependOnClassesThat()
                    .resideOutsideOfPackages("dev.gainline..", "java..", "org.jspecify..", "org.hipparchus..", "")
                    .check(CLASSES);
        }
    }

    @Test
    void onlyTheEntryKnowsOfQuarkus() {
        noClasses()
                .that()
                .resideOutsideOfPackages(ENTRY)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.quarkus..", "jakarta..")
                .check(CLASSES);
    }

    private static String[] packages(String... names) {
        return Arrays.stream(names).map(name -> "dev.gainline." + name + "..").toArray(String[]::new);
    }
}
