package org.karush.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.karush.core.internal.Names;
import org.karush.nlp.Model;
import org.karush.report.content.Family;

class LargeModelsTest {
    /** The one inequality is declared last, and has a smaller price than any equation. */
    private static Report report() {
        Model model = new Model("plant");
        model.variables("x", 700);
        model.variables("plate", 8, 9);
        model.variables("<tank>", 2, 10);
        model.variable("gain");
        model.getVariable("x[3]").atLeast(5);
        for (int i = 100; i < 700; i++) {
            model.subjectTo("pin[" + i + "]", "x[" + i + "] = 0");
        }
        model.subjectTo("ceiling", "gain <= 1.9");
        model.subjectTo("idle", "gain >= -50");
        model.minimize(model.variables().stream()
                .map(variable -> variable.minus(variable.name().equals("gain") ? 2 : variable.index() / 100.0)
                        .squared())
                .reduce((a, b) -> a.plus(b))
                .orElseThrow());
        return Report.of(model.solve());
    }

    @Test
    void thePageLeadsWithActiveInequalitiesAndShowsEveryFamily() {
        String page = report().html();
        assertTrue(page.indexOf("<td>ceiling<") < page.indexOf("<td>pin["));
        assertTrue(page.indexOf("<td>pin[") < page.indexOf("Families of variables"));
        assertTrue(page.indexOf("Inactive constraints") < page.indexOf("<td>idle<"));
        assertTrue(page.contains("<td>x[*]</td><td>700</td><td>0</td><td>5</td><td>1</td>"), page);
        assertTrue(page.contains("<td>gain<") && page.contains("<td>plate[7,8]<") && !page.contains("<td>x[699]<"));
        assertEquals(3, page.split("<figure>", -1).length - 1);
        assertTrue(page.contains("plate[*], first subscript") && page.contains("&lt;tank&gt;[1,*]"));
        assertFalse(page.contains("<tank>") || page.contains("NaN"));
    }

    @Test
    void soDoesTheText() {
        String text = report().text();
        assertTrue(text.matches("(?s).*\nplate\\[\\*] +72 +7 +7\\.71\n.*\ngain +1\\.9\n.*\nceiling +1\\.9 .*"), text);
    }

    @Test
    void familiesAreFoundBySubscriptsOrNumbers() {
        Names names = new Names("v");
        List.of("a[1].t[2]", "heat1", "co2[1]", "a[2].t['x[3]']", "heat20", "co2[2]", "h2o", "f(1)", "f(2)")
                .forEach(names::add);
        assertEquals(
                List.of("a[*].t[*]", "heat*", "co2[*]", "h2o", "f(*)"),
                Family.of(names).stream().map(family -> family.name).toList());
    }
}
