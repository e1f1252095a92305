package org.karush.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.karush.sweep.internal.CaseSolver;
import org.karush.sweep.internal.CaseTable;
import org.karush.sweep.internal.ResultFormat;
import org.karush.sweep.internal.TableText;
import org.karush.sweep.internal.Template;

/**
 * {@code karush sweep} as a job for {@code spark-submit}. It reads the same tables and writes the same file, on any
 * file system that Hadoop knows.
 *
 * <pre>spark-submit karush-spark-all.jar can.mod --cases hdfs:///cases.csv --out hdfs:///results.csv</pre>
 */
public final class SweepJob {
    /** About how many cells go to the cluster and back in one round, which bounds the driver's memory. */
    private static final int CELLS_A_ROUND = 2_000_000;

    private static final int TASKS_A_CORE = 4;

    private final JobArguments arguments;
    private final JavaSparkContext spark;

    SweepJob(JobArguments arguments, JavaSparkContext spark) {
        this.arguments = arguments;
        this.spark = spark;
    }

    /** Runs the job. A failed case does not fail it; bad input does, with the exit code 2. */
    public static void main(String[] args) {
        try {
            JobArguments arguments = JobArguments.parse(args);
            SparkConf settings = new SparkConf().setIfMissing("spark.app.name", "karush sweep");
            try (JavaSparkContext spark = new JavaSparkContext(SparkContext.getOrCreate(settings))) {
                System.out.println(new SweepJob(arguments, spark).run(notice -> System.err.println("note: " + notice)));
            }
        } catch (IllegalArgumentException | IOException e) {
            System.err.println("karush: " + e.getMessage());
            System.exit(2);
        }
    }

    /** Writes the results whole and then renames them, and returns a summary. */
    String run(Consumer<String> notices) throws IOException {
        ResultFormat.requireCsvName(arguments.out());
        Path cases = new Path(arguments.cases());
        FileSystem source = fileSystem(cases);
        Path out = new Path(arguments.out());
        FileSystem target = fileSystem(out);
        if (source.makeQualified(cases).equals(target.makeQualified(out))
                || (target.exists(out) && !target.getFileStatus(out).isFile())) {
            throw new IOException("cannot write " + out + ": it is a folder, or holds the cases");
        }
        Template template = arguments.recipe().template();
        for (java.nio.file.Path input : template.files()) {
            if (target.makeQualified(out)
                    .equals(new Path(input.toAbsolutePath().normalize().toUri()))) {
                throw new IOException("cannot write " + out + ": the model is read from it");
            }
        }
        TableText text = new TableText(arguments.cases(), () -> source.open(cases));
        CaseTable table = new CaseTable(text, template.parameterNames(), arguments.notation(), notices);
        List<String> variables = template.variables(table.columns.parameters(), notices);

        Path draft = out.suffix("." + UUID.randomUUID() + ".tmp");
        try {
            long optimal;
            try (Writer writer = new OutputStreamWriter(target.create(draft), UTF_8)) {
                optimal = write(table, new ResultFormat(table.columns, table.notation, variables), writer);
            }
            if (!target.rename(draft, out) && !(target.delete(out, false) && target.rename(draft, out))) {
                throw new IOException("cannot write " + out);
            }
            return out + ": " + table.size + " cases, " + optimal + " verified optimal";
        } finally {
            target.delete(draft, false);
        }
    }

    private long write(CaseTable table, ResultFormat format, Writer writer) throws IOException {
        Recipe recipe = arguments.recipe();
        int width = format.columns().names().size() + format.variables().size() + 4;
        long optimal = 0;
        writer.write(format.header());
        try (CaseTable.Rows rows = table.rows()) {
            while (rows.hasNext()) {
                int tasks = TASKS_A_CORE * spark.defaultParallelism();
                List<List<String>> round = new ArrayList<>();
                while (round.size() < Math.max(tasks, CELLS_A_ROUND / width) && rows.hasNext()) {
                    round.add(rows.next());
                }
                for (ResultFormat.Line line : spark.parallelize(round, Math.min(tasks, round.size()))
                        .mapPartitions(part -> solve(part, recipe, format))
                        .collect()) {
                    writer.write(line.text());
                    optimal += line.isOptimal() ? 1 : 0;
                }
            }
        }
        return optimal;
    }

    private static Iterator<ResultFormat.Line> solve(Iterator<List<String>> rows, Recipe recipe, ResultFormat format) {
        CaseSolver solver = recipe.solver(format.columns());
        List<ResultFormat.Line> lines = new ArrayList<>();
        rows.forEachRemaining(row -> lines.add(format.solve(row, solver)));
        return lines.iterator();
    }

    /** Hadoop's usual view of a local disk would leave checksum files beside the user's. */
    private FileSystem fileSystem(Path path) throws IOException {
        FileSystem system = path.getFileSystem(spark.hadoopConfiguration());
        return system instanceof LocalFileSystem local ? local.getRaw() : system;
    }
}
