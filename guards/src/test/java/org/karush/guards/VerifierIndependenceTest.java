package org.karush.guards;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The verifier is a second opinion: it shares no solver's code, and may only ask the simplex or global method for
 * proposals.
 */
class VerifierIndependenceTest {
    private static final String VERIFIER = "org.karush.verification";
    private static final Pattern SOLVERS = Pattern.compile(
            "org\\.karush\\.(nlp\\.(strategy|method|transform|numeric|sensitivity)|lp\\.(simplex|presolve|integer)).*");
    private static final Pattern PROPOSAL =
            Pattern.compile("org\\.karush\\.(lp\\.(LinearProgram\\.solve|LpSolver\\.)|nlp\\.access\\.Proposals\\.).*");

    private final JavaClasses classes = Build.current().classes();

    @Test
    void noChainOfCallsReachesASolverExceptForAProposal() {
        assertEquals(Set.of(), solversReachedFrom(VERIFIER));
        assertNotEquals(Set.of(), solversReachedFrom("org.karush.sweep"), "the search finds a chain that exists");
    }

    @Test
    void onlyThoseThatCheckAProposalAskForOne() {
        Set<String> askers = new TreeSet<>();
        codeIn(VERIFIER)
                .filter(code -> callees(code).anyMatch(VerifierIndependenceTest::isProposal))
                .forEach(code -> askers.add(code.getOwner().getSimpleName()));
        assertEquals(Set.of("Challenge", "Directions", "IntegerBound", "IntegerExamination", "LinearRows"), askers);
    }

    @Test
    void onlySecondDerivativesComeFromTheCompiledKernels() {
        assertOnlyUser("Derivatives", "org.karush.ad.batch.CompiledFunctions");
    }

    @Test
    void onlyTheGeneratorsNeedATestLibrary() {
        assertOnlyUser("PlantedProblems", "(net\\.jqwik|org\\.junit|org\\.opentest4j)\\..*");
    }

    private void assertOnlyUser(String user, String used) {
        noClasses()
                .that()
                .resideInAPackage(VERIFIER + "..")
                .and()
                .doNotHaveSimpleName(user)
                .should()
                .dependOnClassesThat()
                .haveNameMatching(used)
                .check(classes);
    }

    /** Follows the calls from some packages, and returns the chains that end in a solver. */
    private Set<String> solversReachedFrom(String prefix) {
        Map<JavaCodeUnit, String> chains = new HashMap<>();
        codeIn(prefix).forEach(code -> chains.put(code, code.getFullName()));
        Deque<JavaCodeUnit> pending = new ArrayDeque<>(chains.keySet());
        Set<String> reached = new TreeSet<>();
        while (!pending.isEmpty()) {
            JavaCodeUnit caller = pending.remove();
            for (JavaCodeUnit callee : callees(caller).toList()) {
                String chain = chains.get(caller) + " > " + callee.getFullName();
                if (SOLVERS.matcher(callee.getOwner().getName()).matches() && !readsResult(callee)) {
                    reached.add(chain);
                } else if (!isProposal(callee) && chains.putIfAbsent(callee, chain) == null) {
                    pending.add(callee);
                }
            }
        }
        return reached;
    }

    private Stream<JavaCodeUnit> codeIn(String prefix) {
        return classes.stream()
                .filter(type -> type.getPackageName().startsWith(prefix))
                .map(JavaClass::getCodeUnits)
                .flatMap(Set::stream);
    }

    private static Stream<JavaCodeUnit> callees(JavaCodeUnit code) {
        return Stream.of(List.copyOf(code.getCallsFromSelf()), List.copyOf(code.getCodeUnitReferencesFromSelf()))
                .flatMap(List::stream)
                .flatMap(access -> access.getTarget().resolveMember().stream())
                .map(JavaCodeUnit.class::cast);
    }

    /** Whether a method only returns a component of a record, as a solution's accessors do. */
    private static boolean readsResult(JavaCodeUnit code) {
        return code.getOwner().isRecord()
                && code.getOwner().tryGetField(code.getName()).isPresent();
    }

    private static boolean isProposal(JavaCodeUnit code) {
        return PROPOSAL.matcher(code.getFullName()).matches();
    }
}
