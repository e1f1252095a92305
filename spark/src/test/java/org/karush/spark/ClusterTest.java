package org.karush.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.karush.nlp.Method;
import org.karush.nlp.Model;
import org.karush.nlp.Options;
import org.karush.sweep.Sweep;
import org.karush.sweep.SweepOptions;

/**
 * Spark's standalone cluster on loopback. Each of its two executors is a JVM that has only Spark, the packaged jar and
 * this class.
 */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ClusterTest {
    private static final Path CAN = Path.of("../examples/can.mod");
    private static final List<Row> CASES = new ArrayList<>();

    @TempDir
    static Path folder;

    private static SparkSession spark;
    private static Path table;
    private static Path local;

    @BeforeAll
    static void sweepLocallyAndStartTheCluster() throws IOException {
        StringBuilder text = new StringBuilder("Cans\nname;Area\n");
        for (int k = 0; k < 200; k++) {
            Double area = k == 7 ? null : 12.5 * k - 20; // One is missing, and the first two are infeasible.
            CASES.add(RowFactory.create("can " + k, area));
            text.append("can " + k + ";" + Objects.toString(area, "").replace('.', ',') + "\n");
        }
        table = Files.writeString(folder.resolve("cases.csv"), text);
        local = folder.resolve("local.csv");
        SweepOptions options = SweepOptions.builder().solver(options()).build();
        assertEquals(
                197,
                Sweep.read(CAN, List.of(), Map.of("pi", "3"))
                        .run(table, local, options)
                        .optimal());

        Files.writeString(Path.of(System.getenv("SPARK_HOME"), "RELEASE"), ""); // Marks an installation.
        spark = SparkSession.builder()
                .master("local-cluster[2,1,512]")
                .config("spark.jars", System.getProperty("karush.jar") + "," + testJar())
                .config("spark.executor.memory", "512m")
                .config("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
                .config("spark.scheduler.minRegisteredResourcesRatio", "1")
                .config("spark.cores.max", "2")
                .config("spark.ui.enabled", "false")
                .config("spark.sql.warehouse.dir", folder.resolve("warehouse").toString())
                .getOrCreate();
    }

    @AfterAll
    static void stopTheCluster() {
        if (spark != null) {
            spark.stop();
        }
    }

    @Test
    void theFunctionGivesTheRowsOfTheLocalSweep() throws IOException {
        Dataset<Row> cases = spark.createDataFrame(
                CASES, new StructType().add("name", DataTypes.StringType).add("Area", DataTypes.DoubleType));
        SparkSweep sweep = SparkSweep.read(CAN, List.of(), Map.of("pi", "3")).withOptions(ClusterTest::options);
        Dataset<Row> results = sweep.apply(cases);

        List<List<String>> rows = new ArrayList<>(List.of(List.of(results.columns())));
        for (Row row : results.collectAsList()) {
            rows.add(IntStream.range(0, row.size())
                    .mapToObj(k -> Objects.toString(row.get(k), ""))
                    .toList());
        }
        assertEquals(
                CsvReader.builder().ofCsvRecord(Files.readString(local)).stream()
                        .map(CsvRecord::getFields)
                        .toList(),
                rows);
        assertEquals(DataTypes.DoubleType, results.schema().apply("radius").dataType());
        Row built = SparkSweep.of(ClusterTest::can).apply(cases).collectAsList().get(16);
        assertEquals(Math.sqrt(180 / 18.0), built.<Double>getAs("radius"), 1e-7);
        assertThrows(IllegalArgumentException.class, () -> sweep.apply(cases.drop("Area")));
    }

    @Test
    void resultsCanBeSavedWhenNamesDifferOnlyInLetterCase() throws IOException {
        Path model = Files.writeString(
                folder.resolve("heat.mod"),
                "param area; var T; var t; var Status; minimize f: (T - area)^2 + (t - 1)^2 + Status^2;");
        Dataset<Row> cases = spark.createDataFrame(
                List.of(RowFactory.create(5.0)), new StructType().add("area (m2)", DataTypes.DoubleType));
        String saved = folder.resolve("heat").toString();
        SparkSweep.read(model).apply(cases).write().parquet(saved);
        Row row = spark.read().parquet(saved).first();
        assertEquals(5, row.<Double>getAs("T"), 1e-7);
        assertEquals(1, row.<Double>getAs("variable_t"), 1e-7);
        assertEquals("optimal", row.getAs("status"));
    }

    @Test
    void theJobWritesTheFileOfTheLocalSweep() throws IOException {
        Path out = Files.writeString(folder.resolve("job.csv"), "stale");
        JobArguments arguments = JobArguments.parse(
                CAN.toString(),
                "--cases",
                table.toString(),
                "--out=" + out,
                "--set",
                "pi=3",
                "--method",
                "barrier",
                "--tolerance",
                "1e-7");
        List<String> notices = new ArrayList<>();
        String summary = new SweepJob(arguments, new JavaSparkContext(spark.sparkContext())).run(notices::add);

        assertEquals(Files.readString(local), Files.readString(out));
        assertTrue(summary.endsWith("200 cases, 197 verified optimal"));
        assertEquals(2, notices.size());
        assertFalse(spark.sparkContext().isLocal());
        assertThrows(IllegalArgumentException.class, () -> JobArguments.parse(CAN.toString(), "--resume", "x"));
    }

    /** Packs this class, as a user would pack the code that builds a model or options. */
    private static Path testJar() {
        Path jar = folder.resolve("test.jar");
        ToolProvider tool = ToolProvider.findFirst("jar").orElseThrow();
        assertEquals(0, tool.run(System.out, System.err, "cf", jar.toString(), "-C", "target/test-classes", "org"));
        return jar;
    }

    private static Model can() {
        Model model = new Model("can");
        model.parameter("pi", 3);
        model.parameter("area", 600);
        model.variable("radius").atLeast(0).start(1);
        model.variable("height").atLeast(0).start(1);
        model.maximize("pi * radius^2 * height");
        model.subjectTo("sheet", "2 * pi * radius * (radius + height) = area");
        return model;
    }

    private static Options options() {
        return Options.builder().method(Method.BARRIER).tolerance(1e-7).build();
    }
}
