package org.karush.nlp;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CasebookTest {
    static Stream<Casebook> cases() {
        return Stream.of(Casebook.cases("textbook", "lp", "nlp"), Casebook.cases("hard-cases", "lp", "nlp"))
                .flatMap(List::stream);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void byDefault(Casebook known) {
        known.check(Model.read(known.file()).solve());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void byTheBarrierMethod(Casebook known) {
        known.check(Model.read(known.file())
                .solve(Options.builder().method(Method.BARRIER).build()));
    }

    @ParameterizedTest
    @MethodSource("regularCases")
    void withALimitedMemoryHessian(Casebook known) {
        known.check(Model.read(known.file())
                .solve(Options.builder()
                        .method(Method.BARRIER)
                        .limitedMemoryHessian(true)
                        .build()));
    }

    /** Without second derivatives a saddle cannot be told from a minimum, so the traps of that kind are left out. */
    static Stream<Casebook> regularCases() {
        return Casebook.cases("textbook", "lp", "nlp").stream()
                .filter(known -> known.expected().get("status").equals("optimal"));
    }
}
