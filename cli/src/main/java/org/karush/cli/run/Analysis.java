package org.karush.cli.run;

import java.util.List;
import org.karush.report.content.Section;

/**
 * Something that the user asked for beyond the answer, in the forms that the reports need.
 *
 * @param key its key in JSON
 * @param data its value in JSON
 * @param sections its parts for people
 */
public record Analysis(String key, Object data, List<Section> sections) {}
