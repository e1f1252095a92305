package org.karush.report.html;

import java.util.List;
import java.util.stream.IntStream;
import org.karush.report.content.Caller;
import org.karush.report.content.Table;

/** Markup under construction. Only {@link #raw} takes markup; every other method treats its arguments as text. */
final class Html {
    private final StringBuilder out = new StringBuilder();

    Html raw(CharSequence markup) {
        out.append(markup);
        return this;
    }

    Html text(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '&' -> out.append("&amp;");
                case '"' -> out.append("&quot;");
                case '\'' -> out.append("&#39;");
                default -> out.append(Character.isISOControl(c) ? ' ' : c);
            }
        }
        return this;
    }

    /** Opens an element; the attributes are names and values in turn. */
    Html open(String tag, Object... attributes) {
        out.append('<').append(tag);
        for (int k = 0; k < attributes.length; k += 2) {
            raw(" " + attributes[k] + "=\"").text(attributes[k + 1].toString()).raw("\"");
        }
        return raw(">");
    }

    Html close(String tag) {
        return raw("</" + tag + ">\n");
    }

    Html element(String tag, String text, Object... attributes) {
        return open(tag, attributes).text(text).raw("</" + tag + ">");
    }

    Html note(String text) {
        return element("p", text, "class", "note");
    }

    /** Adds a table of a style class, under a heading and less its empty columns; or nothing, if it has no rows. */
    Html table(String heading, String style, Table table, Caller caller) {
        if (table.rows.isEmpty()) {
            return this;
        }
        element("h2", heading).open("div", "class", "scroll").open("table", "class", style);
        int[] used = IntStream.range(0, table.headings.size())
                .filter(k -> table.rows.stream().anyMatch(cells -> !cells.get(k).isEmpty()))
                .toArray();
        row("th", table.headings, used);
        for (List<String> cells : table.rows) {
            row("td", cells, used);
        }
        close("table").close("div");
        return table.omitted() > 0 ? note(caller.omission(table.omitted())) : this;
    }

    @Override
    public String toString() {
        return out.toString();
    }

    private void row(String tag, List<String> cells, int[] used) {
        open("tr");
        for (int k : used) {
            element(tag, cells.get(k));
        }
        close("tr");
    }
}
