package org.fairfeeder.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.internal.coordination.fairness.FairnessRule;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Series;
import org.fairfeeder.operation.Simulation;
import org.fairfeeder.options.Rule;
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
    private static final String INTERNAL = "org.fairfeeder.internal..";
    private static final String NETWORK = "..internal.network..";
    private static final String HOME = "..internal.home..";
    private static final String COORDINATOR = "..internal.coordination..";
    private static final String VERIFICATION = "..internal.verification..";
    private static final String USES = "..internal.uses..";

    private static void forbid(String from, String... to) {
        noClasses()
                .that()
                .resideInAPackage(from)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(to)
                .check(ALL);
    }

    @Test
    void eachRoomOfTheCoreSeesOnlyThoseBeforeIt() {
        forbid(NETWORK, HOME, COORDINATOR, VERIFICATION, USES, "..internal.register..", "..internal.protocol..");
        forbid(HOME, COORDINATOR, VERIFICATION, USES);
        forbid(COORDINATOR, HOME, VERIFICATION, USES);
        forbid(VERIFICATION, USES);
    }

    @Test
    void theNetworkHidesItsMatrices() {
        for (String room : List.of(HOME, COORDINATOR, VERIFICATION, USES, LIVE)) {
            forbid(room, "..network.linear..", "..network.sparse..");
        }
    }

    /** It needs the definition of a rule, and nothing else of how a schedule was found. */
    @Test
    void theVerificationUsesNoSolver() {
        noClasses()
                .that()
                .resideInAPackage(VERIFICATION)
                .should()
                .dependOnClassesThat(resideInAPackage(COORDINATOR).and(not(equivalentTo(FairnessRule.class))))
                .check(ALL);
    }

    @Test
    void theProtocolIsPlainData() {
        classes()
                .that()
                .resideInAPackage("..internal.protocol..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("..internal.protocol..", "java.lang", "")
                .check(ALL);
    }

    @Test
    void theModelKnowsNothingOfTheSolver() {
        for (String api : List.of("model", "circuit", "options", "result", "operation")) {
            forbid("org.fairfeeder." + api + "..", INTERNAL);
        }
    }

    @Test
    void otherModulesDoNotReachIntoTheCoresUtilities() {
        forbid(LIVE, "org.fairfeeder.internal.util..");
    }

    @Test
    void noSolverBranchesOnTheNameOfARule() {
        noClasses()
                .that()
                .resideInAPackage(INTERNAL)
                .and()
                .haveNameNotMatching(".*FairnessRule.*")
                .should()
                .callMethod(Rule.class, "ordinal")
                .orShould()
                .accessField(Rule.class, "EGALITARIAN")
                .orShould()
                .accessField(Rule.class, "PROPORTIONAL")
                .check(ALL);
    }

    /** A record keeps the constructors that it has, and may gain only the one that ends in its additions. */
    @Test
    void recordsDoNotGainAConstructorWithEveryField() {
        assertThat(List.of(Home.class, Battery.class, Case.class, Simulation.class, Transformer.class, Circuit.class))
                .allSatisfy(type -> assertThat(Arrays.stream(type.getConstructors())
                                .filter(made -> !made.getParameterTypes()[made.getParameterCount() - 1]
                                        .getSimpleName()
                                        .equals("Additions")))
                        .hasSizeLessThanOrEqualTo(type == Battery.class || type == Transformer.class ? 2 : 1));
    }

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
                .resideInAnyPackage(FORMATS, REPORT, FLEET, CLI)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(INTERNAL)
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
