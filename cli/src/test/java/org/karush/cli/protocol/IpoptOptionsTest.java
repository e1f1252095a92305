package org.karush.cli.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.cli.Run.assertSays;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.karush.cli.run.Terminal;
import org.karush.nlp.Options;

class IpoptOptionsTest {
    @Test
    void takesOptionsInEveryClientsSpellingAndWarnsOnceOfTheRest() {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        IpoptOptions given = new IpoptOptions(
                OptionSources.gather(
                        new Client(
                                "karush",
                                Map.of(
                                        "karush_options",
                                        "tol 1e-7 max_iter = 5 output_file=\"my log.txt\" max_cpu_time=9"
                                                + " linear_solver=ma27"),
                                Path.of("")),
                        List.of(
                                "max_iter=1e3",
                                "hessian_approximation=\"limited-memory\"",
                                "linear_solver=ma27",
                                "max_wall_time=20",
                                "warm_start_init_point=yes"),
                        new Terminal(err, err)),
                new Terminal(err, err));
        Options options = given.solver.build();
        assertEquals(1e-7, options.tolerance());
        assertEquals(1000, options.iterationLimit());
        assertEquals(Duration.ofSeconds(9), options.timeLimit().orElseThrow());
        assertTrue(options.limitedMemoryHessian() && given.warmStart);
        assertEquals(2, err.toString(UTF_8).lines().count());
        assertSays(err.toString(UTF_8), "'output_file'", "'linear_solver'");
    }
}
