package org.karush.cli;

import java.util.List;

/**
 * Something that the user asked for beyond the answer, in the forms that the reports need.
 *
 * @param key its key in JSON
 * @param data its value in JSON
 * @param sections its parts for people
 */
record Analysis(String key, Object data, List<Section> sections) {
    /** A table with its title, and sentences that go with it. */
    record Section(String title, List<String> notes, Table table) {}
}
