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
}
