package org.karush.verification.global;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.karush.core.Status;
import org.karush.nlp.Method;
import org.karush.nlp.Model;
import org.karush.nlp.Options;
import org.karush.nlp.Solution;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.Bounds;
import org.karush.nlp.problem.proof.Codes;
import org.karush.nlp.problem.proof.InvalidProof;
import org.karush.nlp.problem.proof.ProofInput;
import org.karush.verification.Certificate;
import org.karush.verification.Verdict;
import org.karush.verification.Verifier;

/** The search and the replay against brute force, and the replay against proofs that were spoiled. */
class GlobalPropertiesTest {
    private static final Options GLOBAL =
            Options.builder().method(Method.GLOBAL).iterationLimit(20_000).build();

    @Property(tries = 100, seed = "1")
    void noSampleBeatsAProvedBound(@ForAll long seed) {
        RandomModel random = new RandomModel(seed, false);
        Solution solution = random.model.solve(GLOBAL);
        Certificate certificate = Verifier.verify(solution);
        double least = random.leastSampledCost();
        assertTrue(random.cost(solution.bound().orElseThrow()) <= least, certificate::toString);
        assertTrue(certificate.check("search-tree").orElseThrow().holds(), certificate::toString);
        assertEquals(
                solution.status() == Status.INFEASIBLE ? Verdict.INFEASIBLE : Verdict.GLOBAL_OPTIMUM,
                certificate.verdict());
    }

    @Property(tries = 40, seed = "2")
    void aSearchThatIsStoppedHasABoundThatReplays(@ForAll long seed) {
        RandomModel random = new RandomModel(seed, false);
        Solution solution = random.model.solve(
                GLOBAL.toBuilder().iterationLimit(2).gap(1e-6).build());
        assertTrue(random.cost(solution.bound().orElseThrow()) <= random.leastSampledCost());
        replay(random.model, solution.proof().orElseThrow());
    }

    @Property(tries = 100, seed = "3")
    void discreteModelsAgreeWithEnumeration(@ForAll long seed) {
        RandomModel random = new RandomModel(seed, true);
        Solution solution = random.model.solve(GLOBAL.toBuilder().gap(1e-8).build());
        double least = random.leastSampledCost();
        if (Double.isInfinite(least)) {
            assertEquals(Verdict.INFEASIBLE, Verifier.verify(solution).verdict());
        } else {
            assertEquals(least, random.cost(solution.objective()), 1e-5 * random.unit);
            assertEquals(Verdict.GLOBAL_OPTIMUM, Verifier.verify(solution).verdict());
        }
    }

    @Property(tries = 40, seed = "4")
    void aTreeWithALeafRemovedIsRefused(@ForAll long seed) {
        Model model = new RandomModel(seed, false).model;
        byte[] proof = model.solve(GLOBAL).proof().orElseThrow();
        EditedProof edited = new EditedProof(proof);
        assertArrayEquals(proof, edited.toBytes());
        int[] leaves = edited.positions(Codes.CLOSE);
        edited.steps.remove(leaves[Math.floorMod(seed, leaves.length)]);
        assertThrows(InvalidProof.class, () -> replay(model, edited.toBytes()));
    }

    @Property(tries = 40, seed = "5")
    void theTreeOfABoxThatWasShrunkPastTheOptimumIsRefused(@ForAll long seed) {
        RandomModel random = new RandomModel(seed, false);
        Solution best = random.model.solve(GLOBAL);
        Assume.that(best.status() == Status.OPTIMAL);
        Model shrunk = random.model.copy();
        Bounds bounds = Problems.problem(best).variableBounds;
        double middle = (bounds.lower[0] + bounds.upper[0]) / 2;
        boolean low = best.values()[0] < middle;
        shrunk.variables().get(0).between(low ? middle : bounds.lower[0], low ? bounds.upper[0] : middle);
        Solution other = shrunk.solve(GLOBAL);
        Assume.that(other.proof().isPresent()
                && random.cost(other.bound().orElseThrow() - best.objective()) > 1e-3 * random.unit);
        assertThrows(
                InvalidProof.class, () -> replay(random.model, other.proof().orElseThrow()));
    }

    @Property(tries = 40, seed = "6")
    void aLeafWhoseMultipliersAreSpoiledIsRefused(@ForAll long seed) {
        Model model = new RandomModel(seed, false).model;
        EditedProof edited = new EditedProof(model.solve(GLOBAL).proof().orElseThrow());
        int[] closing = Arrays.stream(edited.positions(Codes.COMBINE))
                .filter(k -> edited.steps.get(k + 1).get(0).equals(Codes.CLOSE))
                .toArray();
        Assume.that(closing.length > 0);
        int position = closing[Math.floorMod(seed, closing.length)];
        List<Number> step = edited.steps.remove(position);
        Assume.that(!holds(model, edited.toBytes())); // The verifier's tighter box may be empty a step sooner.
        edited.steps.add(position, step);
        int[] seen = {0};
        edited.scaleMultipliers(position, () -> seen[0]++ == 0 ? 1e-9 : 0);
        Assume.that(seen[0] > 2);
        assertThrows(InvalidProof.class, () -> replay(model, edited.toBytes()));
    }

    /** A harmless change may leave a proof valid, so here its bound is made false, which nothing may then prove. */
    @Property(tries = 20, seed = "7")
    void noChangeToAnyNumberProvesAFalseBound(@ForAll long seed) {
        RandomModel random = new RandomModel(seed, false);
        Solution best = random.model.solve(GLOBAL);
        Assume.that(best.status() == Status.OPTIMAL);
        Random spoiler = new Random(seed);
        for (int trial = 0; trial < 12; trial++) {
            EditedProof edited = new EditedProof(best.proof().orElseThrow());
            edited.bound = random.cost(best.objective()) + 1e-4 * random.unit;
            for (int position : edited.positions(Codes.COMBINE)) {
                edited.scaleMultipliers(position, () -> spoiler.nextInt(50) == 0 ? spoiler.nextGaussian() : 1);
            }
            byte[] bytes = edited.toBytes();
            for (int k = trial % 3; k > 0; k--) {
                bytes[spoiler.nextInt(10, bytes.length)] ^= (byte) (1 << spoiler.nextInt(8));
            }
            assertThrows(InvalidProof.class, () -> replay(random.model, bytes));
        }
    }

    private static boolean holds(Model model, byte[] proof) {
        try {
            replay(model, proof);
            return true;
        } catch (InvalidProof expected) {
            return false;
        }
    }

    static void replay(Model model, byte[] proof) {
        ProofInput in = new ProofInput(proof);
        new Replay(new Root(Problems.builder(model).build(), in), in).run();
    }
}
