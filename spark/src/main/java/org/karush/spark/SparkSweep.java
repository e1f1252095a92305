package org.karush.spark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.function.Function0;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.karush.nlp.Model;
import org.karush.nlp.Options;
import org.karush.nlp.format.ampl.ModTemplate;
import org.karush.sweep.internal.Columns;
import org.karush.sweep.internal.Template;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A {@linkplain org.karush.sweep.Sweep sweep} as a function from a Dataset of cases to a Dataset of results.
 *
 * <pre>{@code
 * Dataset<Row> results = SparkSweep.read(Path.of("can.mod")).apply(cases.repartition(64));
 * }</pre>
 *
 * <p>A column sets the parameter that it is named after, and may hold numbers or their text. A result has the columns
 * of its case, in their types; then {@code status}, {@code verdict}, {@code objective}, one column for each variable,
 * and {@code message}. A failed case is a row with its cause. Partitions and their order are kept, and the model is
 * compiled once for each.
 */
public final class SparkSweep implements UnaryOperator<Dataset<Row>> {
    private final Recipe recipe;

    private SparkSweep(Recipe recipe) {
        this.recipe = recipe;
    }

    /**
     * Sweeps a model that this function builds. It is called on the driver and for each partition, to the same effect.
     */
    public static SparkSweep of(Function0<Model> model) {
        return new SparkSweep(new Recipe(() -> Template.of(model.call()), Options::defaults));
    }

    /**
     * As {@link org.karush.sweep.Sweep#read(Path, Path...)}. The files are read now, and only the driver needs them.
     */
    public static SparkSweep read(Path model, Path... dataFiles) {
        return read(model, List.of(dataFiles), Map.of());
    }

    /** As {@link org.karush.sweep.Sweep#read(Path, List, Map)}. */
    public static SparkSweep read(Path model, List<Path> dataFiles, Map<String, String> values) {
        return new SparkSweep(Recipe.of(new ModTemplate(model, dataFiles, values), Options::defaults));
    }

    /** Returns the same sweep, with the options that this function builds. Each task solves on one thread. */
    public SparkSweep withOptions(Function0<Options> options) {
        return new SparkSweep(new Recipe(recipe.source(), options));
    }

    /**
     * Returns the results. As with any Dataset they are computed again by each action, unless cached or saved.
     *
     * @throws IllegalArgumentException at once, if the columns do not fit the model
     */
    @Override
    public Dataset<Row> apply(Dataset<Row> cases) {
        Template template = recipe.template();
        Columns columns = Columns.match(List.of(cases.columns()), template.parameterNames());
        Logger log = LoggerFactory.getLogger(SparkSweep.class);
        columns.tell(List.of(cases.columns()), template.parameterNames(), log::warn);
        List<String> variables = template.variables(columns.parameters(), log::warn);
        boolean caseSensitive = Boolean.parseBoolean(cases.sparkSession().conf().get("spark.sql.caseSensitive"));
        List<String> names = caseSensitive ? columns.resultNames(variables) : columns.resultNamesInAnyCase(variables);
        return cases.mapPartitions(
                new PartitionSolver(recipe, columns, names.size()), Encoders.row(schema(cases.schema(), names)));
    }

    private static StructType schema(StructType cases, List<String> names) {
        StructField[] fields = Arrays.copyOf(cases.fields(), names.size());
        for (int k = 0; k < fields.length; k++) {
            StructField given = fields[k];
            DataType type =
                    k < cases.size() + 2 || k == fields.length - 1 ? DataTypes.StringType : DataTypes.DoubleType;
            fields[k] = k < cases.size()
                    ? new StructField(names.get(k), given.dataType(), given.nullable(), given.metadata())
                    : new StructField(names.get(k), type, true, Metadata.empty());
        }
        return new StructType(fields);
    }
}
