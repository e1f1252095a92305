package org.karush.guards;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Pins the layout that docs/architecture.md describes. */
class LayoutTest {
    /** Every package under org.karush, from the top. One may use only those on the lines below its own. */
    private static final String LAYERS = """
            cli spark
            cli.command cli.protocol
            cli.analysis cli.saved
            cli.run

            report sweep
            report.html report.text sweep.internal
            report.advice
            report.content

            verification.testing
            verification
            verification.examine
            verification.kink verification.rigorous verification.discrete verification.cone verification.global
            verification.local verification.convex
            verification.firstorder verification.exact
            verification.evidence
            verification.scale

            nlp.cone
            nlp.access
            nlp
            nlp.format nlp.strategy
            nlp.format.ampl nlp.format.nl nlp.format.sdpa nlp.method.global
            nlp.method.barrier nlp.method.lagrange nlp.method.fit
            nlp.method.descent nlp.method.simplex nlp.method.conic nlp.sensitivity
            nlp.transform.lift
            nlp.transform.kink
            nlp.transform
            nlp.numeric.active
            nlp.numeric
            nlp.problem.conic nlp.problem.proof
            nlp.problem

            lp.game lp.network lp.ojalgo
            lp
            lp.format lp.integer
            lp.presolve lp.proof
            lp.simplex
            lp.problem

            ad
            ad.batch ad.difference ad.interval
            ad.graph

            linalg
            linalg.ldl linalg.lu
            linalg.ordering
            linalg.dense

            core.internal
            core
            """;

    private static final String ROOT = "org.karush.";

    private final JavaClasses classes = Build.current().classes();

    @Test
    void eachPackageUsesOnlyThoseBelowIt() {
        Map<String, Integer> depths = new HashMap<>();
        List<String> lines = LAYERS.lines().toList();
        for (int depth = 0; depth < lines.size(); depth++) {
            for (String name : lines.get(depth).split(" ")) {
                depths.put(ROOT + name, depth);
            }
        }
        Set<String> faults = new TreeSet<>();
        for (JavaClass type : classes) {
            String user = type.getPackageName();
            if (user.startsWith(ROOT) && !depths.containsKey(user)) {
                faults.add(user + " has no place among the layers");
            }
            for (Dependency use : type.getDirectDependenciesFromSelf()) {
                String used = use.getTargetClass().getPackageName();
                boolean placed = depths.containsKey(user) && depths.containsKey(used);
                if (placed && !used.equals(user) && depths.get(used) <= depths.get(user)) {
                    faults.add(type.getName() + " uses " + used + ", which is not below it");
                }
            }
        }
        assertEquals("", String.join("\n", faults));
    }

    @Test
    void noPackageIsInACycle() {
        slices().matching("org.karush.(**)").should().beFreeOfCycles().check(classes);
    }

    @Test
    void aSolverSeesNoFiles() {
        noClasses()
                .that()
                .resideInAnyPackage("org.karush.nlp.strategy..", "org.karush.nlp.method..", "org.karush.lp.simplex..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.karush..format..", "java.nio.file..")
                .check(classes);
    }

    @Test
    void theLibraryNeverPrints() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.karush.cli..", "org.karush.spark..")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .check(classes);
    }

    @Test
    void hiddenStateIsNeverReachedByReflection() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.karush.cli..")
                .should()
                .callMethodWhere(describe(
                        "it breaks into a class", call -> call.getName().matches("setAccessible|privateLookupIn")))
                .check(classes);
    }
}
