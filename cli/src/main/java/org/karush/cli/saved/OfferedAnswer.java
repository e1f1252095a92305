package org.karush.cli.saved;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.karush.core.InvalidInputException;
import org.karush.core.Status;
import org.karush.core.internal.InputFiles;
import org.karush.nlp.format.nl.SolFile;
import org.karush.nlp.format.nl.SolReader;
import org.karush.nlp.problem.Problem;
import org.karush.verification.Claim;

/** What a solution file says, in the model's order. Any part may be missing. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record OfferedAnswer(
        @Nullable Status status,
        double @Nullable [] x,
        double @Nullable [] duals,
        double @Nullable [] ray,
        byte @Nullable [] proof) {
    public static OfferedAnswer read(Path file, Problem problem) {
        return switch (InputFiles.ending(file)) {
            case "json" -> SavedAnswer.read(file, problem);
            case "sol" -> {
                SolFile sol = SolReader.read(file, problem.variableCount(), problem.constraintCount());
                yield new OfferedAnswer(sol.status, sol.x, sol.duals, sol.ray, null);
            }
            default ->
                throw new InvalidInputException(
                        file.toString(), 0, "the ending does not name a kind of solution; expected .sol or .json");
        };
    }

    public OfferedAnswer withoutDuals() {
        return new OfferedAnswer(status, x, null, ray, proof);
    }

    public boolean saysInfeasible() {
        return status == Status.INFEASIBLE || status == Status.LOCALLY_INFEASIBLE;
    }

    public Claim claim() {
        Claim claim = x == null ? Claim.of(Objects.requireNonNullElse(status, Status.STALLED)) : Claim.at(x);
        claim = status == null ? claim : claim.withStatus(status);
        claim = duals == null ? claim : claim.withDuals(duals);
        claim = proof == null ? claim : claim.withProof(proof);
        return ray == null ? claim : claim.withRay(ray);
    }
}
