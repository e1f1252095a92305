package org.karush.cli.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.karush.cli.run.ModelSource;

/** The options of every command that reads models. */
final class ModelFlags {
    private final Command.Repeated assignments;

    ModelFlags(Command command) {
        assignments = command.repeated("--set", "NAME=VALUE", "Give a parameter of a .mod file this value.");
    }

    /** Returns the models that these arguments name. Data files belong to the model before them. */
    List<ModelSource> sources(List<String> files) {
        Map<String, String> overrides = overrides();
        List<ModelSource> sources = new ArrayList<>();
        for (int start = 0, end; start < files.size(); start = end) {
            end = start + 1;
            boolean takesData =
                    ModelSource.hasEnding(files.get(start), "mod") || ModelSource.hasEnding(files.get(start), "run");
            while (takesData && end < files.size() && ModelSource.hasEnding(files.get(end), "dat")) {
                end++;
            }
            sources.add(new ModelSource(files.get(start), files.subList(start + 1, end), overrides));
        }
        return sources;
    }

    /** Returns the one model that these arguments must name. */
    ModelSource source(List<String> files) {
        List<ModelSource> sources = sources(files);
        if (sources.size() != 1) {
            throw new IllegalArgumentException("expected one model and then one more file; see --help");
        }
        return sources.get(0);
    }

    private Map<String, String> overrides() {
        Map<String, String> overrides = new LinkedHashMap<>();
        for (String assignment : assignments.values()) {
            int equals = assignment.lastIndexOf('=');
            if (equals <= 0) {
                throw new IllegalArgumentException("--set takes NAME=VALUE, not '" + assignment + "'");
            }
            overrides.put(
                    assignment.substring(0, equals).strip(),
                    assignment.substring(equals + 1).strip());
        }
        return overrides;
    }
}
