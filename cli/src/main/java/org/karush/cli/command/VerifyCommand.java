package org.karush.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.karush.cli.run.ExitCode;
import org.karush.cli.run.Json;
import org.karush.cli.run.ModelSource;
import org.karush.cli.run.OptionValues;
import org.karush.cli.run.Terminal;
import org.karush.cli.saved.OfferedAnswer;
import org.karush.nlp.Model;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.Problem;
import org.karush.report.text.TextReport;
import org.karush.verification.Certificate;
import org.karush.verification.Verdict;
import org.karush.verification.Verifier;
import org.karush.verification.VerifierOptions;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code karush verify}: judges an answer from any solver by the model itself. */
public final class VerifyCommand extends Command {
    private static final String EXAMPLES = """
            karush verify grid.nl grid.sol
            karush verify --rigorous can.mod can.json
            karush verify plant.mod july.dat july.json --set price=42""";

    private final PositionalParamSpec files =
            files("MODEL SOLUTION", "2..*", "A model, as for solve; then a .sol file, or the JSON of solve --save.");
    private final ModelFlags models = new ModelFlags(this);
    private final OptionSpec tolerance =
            option("--tolerance", "T", String.class, "The relative error to accept (default: 1e-6).");
    private final Flag rigorous = flag("--rigorous", "Try for a proof in exact or interval arithmetic.");
    private final Flag thorough = flag("--thorough", "Check curvature and regularity at any size.");
    private final Flag global = flag("--global", "Search for a better point, or a proof that there is none.");
    private final OptionSpec gap = option(
            "--gap", "G", String.class, "The widest relative gap to accept from a global search (default: 1e-4).");
    private final Flag ignoreDuals = flag("--ignore-duals", "Ignore the file's duals, and judge the point alone.");
    private final Flag json = flag("--json", "Print one line of JSON.");

    public VerifyCommand() {
        super("verify", "Checks any solver's answer to a model.", EXAMPLES);
    }

    @Override
    public ExitCode run(Terminal terminal) throws IOException {
        List<String> names = files.getValue();
        ModelSource source = models.source(names.subList(0, names.size() - 1));
        VerifierOptions.Builder strictness =
                VerifierOptions.builder().rigorous(rigorous.isSet()).thorough(thorough.isSet());
        if (tolerance.getValue() != null) {
            strictness.tolerance(OptionValues.number("--tolerance", tolerance.getValue()));
        }
        if (gap.getValue() != null) {
            strictness.gap(OptionValues.number("--gap", gap.getValue()));
        }
        return source.attempt(
                terminal,
                json.isSet(),
                () -> verify(source, names.get(names.size() - 1), strictness.build(), terminal));
    }

    private ExitCode verify(ModelSource source, String solution, VerifierOptions strictness, Terminal terminal)
            throws IOException {
        Model model = Problems.model(source.open(terminal).model);
        Problem problem = Problems.builder(model).build();
        OfferedAnswer answer = OfferedAnswer.read(Path.of(solution), problem);
        answer = ignoreDuals.isSet() ? answer.withoutDuals() : answer;
        Certificate certificate = judge(model, answer, strictness);
        if (certificate.verdict() == Verdict.REJECTED && answer.saysInfeasible() && answer.duals() != null) {
            // Few solvers mean anything by the duals that they write for an infeasible problem.
            answer = answer.withoutDuals();
            certificate = judge(model, answer, strictness);
        }
        if (json.isSet()) {
            printJson(source.file(), solution, problem, answer, certificate, terminal);
        } else {
            terminal.print(TextReport.ofVerification(source.file(), solution, problem, certificate, terminal.width()));
        }
        return certificate.isOptimal() ? ExitCode.SUCCESS : ExitCode.OTHER_OUTCOME;
    }

    private Certificate judge(Model model, OfferedAnswer answer, VerifierOptions strictness) {
        return global.isSet()
                ? Verifier.verifyGlobal(model, answer.claim(), strictness)
                : Verifier.verify(model, answer.claim(), strictness);
    }

    private static void printJson(
            String file,
            String solution,
            Problem problem,
            OfferedAnswer answer,
            Certificate certificate,
            Terminal terminal)
            throws IOException {
        try (Json line = Json.line(terminal.out)) {
            line.put("file", file).put("solution", solution);
            line.put("objective", certificate.objective().orElse(Double.NaN));
            double[] x = answer.x();
            if (x != null) {
                line.put("x", problem.variableNames, x);
            }
            double[] duals = answer.duals();
            if (duals != null) {
                line.put("duals", problem.constraintNames, duals);
            }
            line.put("certificate", certificate.toData());
        }
    }
}
