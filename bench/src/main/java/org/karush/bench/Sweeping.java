package org.karush.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.karush.nlp.Options;
import org.karush.sweep.Sweep;
import org.karush.sweep.SweepOptions;
import org.karush.sweep.SweepProgress;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** A whole sweep of the can over many areas, from file to file, in a small heap. Run it from the project's root. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up method.
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
        value = 1,
        jvmArgs = {"--add-modules=jdk.incubator.vector", "-Xmx256m", "-XX:+UseSerialGC"})
public class Sweeping extends Timed {
    @Param({"1", "2"})
    public int threads;

    @Param("100000")
    public int cases;

    private Path table;
    private Path results;

    @Setup
    public void writeCases() throws IOException {
        String areas =
                IntStream.rangeClosed(1, cases).mapToObj(Integer::toString).collect(Collectors.joining("\n"));
        table = Files.writeString(Files.createTempFile("cases", ".csv"), "area\n" + areas);
        results = Files.createTempFile("results", ".csv");
    }

    @TearDown
    public void deleteFiles() throws IOException {
        Files.delete(table);
        Files.delete(results);
    }

    @Benchmark
    public SweepProgress sweep() throws IOException {
        Options solver = Options.builder().threads(threads).build();
        return Sweep.read(Path.of("examples/can.mod"))
                .run(table, results, SweepOptions.builder().solver(solver).build());
    }
}
