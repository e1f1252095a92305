package org.karush.report.content;

import java.util.List;

/** A table with its title, and sentences that go with it. */
public record Section(String title, List<String> notes, Table table) {}
