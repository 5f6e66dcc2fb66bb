package org.fairfeeder.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Series;
import org.junit.jupiter.api.Test;

class LayersTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.fairfeeder");
    private static final String FORMATS = "org.fairfeeder.formats..";
    private static final String REPORT = "org.fairfeeder.report..";
    private static final String LIVE = "org.fairfeeder.live..";
    private static final String FLEET = "org.fairfeeder.fleet..";
    private static final String CLI = "org.fairfeeder.cli..";
    private static final String COORDINATOR = "..internal.coordination..";

    @Test
    void dataFlowsOneWay() {
        slices().matching("org.fairfeeder.(**)").should().beFreeOfCycles().check(ALL);
        noClasses()
                .that()
                .resideOutsideOfPackages(FORMATS, REPORT, LIVE, FLEET, CLI)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(FORMATS, REPORT, LIVE, FLEET, CLI)
                .check(ALL);
        noClasses()
                .that()
                .resideInAPackage(FORMATS)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(REPORT, LIVE, FLEET, CLI)
                .check(ALL);
        noClasses()
                .that()
                .resideInAPackage(REPORT)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(FORMATS, LIVE, FLEET, CLI)
                .check(ALL);
        noClasses()
                .that()
                .resideInAPackage(LIVE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(FORMATS, REPORT, FLEET, CLI)
                .check(ALL);
    }

    @Test
    void theCoreDoesNoInputOrOutput() {
        noClasses()
                .that()
                .resideOutsideOfPackages(FORMATS, REPORT, LIVE, FLEET, CLI)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io..", "java.nio.file..", "java.nio.channels..", "java.net..")
                .check(ALL);
    }

    @Test
    void formatsAndCommandsUseTheCoreThroughItsApi() {
        noClasses()
                .that()
                .resideInAnyPackage(FORMATS, REPORT, CLI)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.fairfeeder.internal..")
                .check(ALL);
    }

    @Test
    void theCoordinatorCannotSeeDemandPvOrBatteries() {
        noClasses()
                .that()
                .resideInAnyPackage(COORDINATOR)
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Case.class, Home.class, Battery.class, Series.class)
                .orShould()
                .dependOnClassesThat()
                .resideInAnyPackage("..internal.home..")
                .check(ALL);
    }

    @Test
    void theOptimiserSeesNoLines() {
        noClasses()
                .that()
                .resideInAnyPackage(COORDINATOR)
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Network.class, Line.class)
                .check(ALL);
    }

    @Test
    void theApiExposesNothingInternal() {
        assertThat(ALL.stream()
                        .filter(type -> !type.getPackageName().contains(".internal")
                                && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                        .map(JavaClass::getName))
                .isNotEmpty()
                .noneMatch(name -> name.startsWith("org.fairfeeder") && name.contains(".internal."));
    }
}
