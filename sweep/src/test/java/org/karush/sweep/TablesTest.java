package org.karush.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.sweep.Sweeps.CAN;
import static org.karush.sweep.Sweeps.assertRefused;
import static org.karush.sweep.Sweeps.column;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.nlp.Model;

/** Tables of cases as people and spreadsheets save them, and the text of the results. */
class TablesTest implements SweepListener {
    private static final String PLAIN = "name,area\nCafé,600.5\n\"a, area, b\",1200\n";

    @TempDir
    Path folder;

    private final List<String> notices = new ArrayList<>();
    private final SweepOptions.Builder options = SweepOptions.builder().listener(this);
    private Sweep sweep = CAN;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name;area\r\nCafé;600,5\r\na, area, b;1200\r\n",
                "sep=;\nname;AREA\nCafé;600,5\na, area, b;1\u00a0200",
                "name\tArea\rCafé\t600.5\ra, area, b\t1200\r",
                "area,\n\n,\nname,area\n,\nCafé,600.5\n \n\"a, area, b\",1200\n,\n\u001a",
                ",Cans,,\n,name, area ,\n,Café, 600.5 ,\n,\"a, area, b\",+1200,\n",
                "\"name\", \"area\"\n\"Café\", \"600,5\"\n\"a, area, b\", \"1'200\"\n"
            })
    void readsEveryLayoutAlike(String table) throws IOException {
        assertEquals(run(PLAIN), run(table));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void readsEveryEncodingAlike(String name) throws IOException {
        String expected = run(PLAIN);
        Charset charset = Charset.forName(name);
        assertEquals(expected, run(PLAIN.getBytes(charset)));
        assertEquals(!name.startsWith("UTF"), notices.toString().contains("read as Windows-1252"));
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(((name.startsWith("UTF") ? "\ufeff" : "") + PLAIN).getBytes(charset));
        }
        assertEquals(expected, run(packed.toByteArray()));
    }

    @Test
    void keepsUtf8DespiteAStrayByte() throws IOException {
        byte[] table = "name,area\nréservé?,1\n".getBytes(UTF_8);
        table[table.length - 4] = (byte) 0x92;
        assertEquals(List.of("réservé\ufffd"), column(run(table), "name"));
        assertTrue(notices.get(0).contains("some bytes are not UTF-8"));
    }

    @Test
    void saysWhatItSkipsAndPassesThrough() throws IOException {
        run("Cans\nname,area,aera\na,1,2\n");
        assertTrue(notices.get(0)
                .endsWith("cases.csv:2: this line is taken for the header, and what is above it is skipped"));
        assertTrue(notices.get(1).endsWith("the columns 'name', 'aera' name no parameter, and are passed through"));
    }

    @Test
    void readsANumberOnlyWhereItsMeaningIsCertain() throws IOException {
        assertEquals(List.of("1.234", "1234.5", "1200"), column(run("n;area\na;1,234\nb;1.234,5\nc;1.200"), "area"));
        assertEquals(List.of("1.234", "1234.5"), column(run("n,area\na,1.234\nb,\"1,234.5\""), "area"));
        assertEquals(List.of("1.234", "0.5"), column(run("n;area\na;1.234\nb;0.5"), "area"));
        assertEquals(List.of("1.234", "6.5E2"), column(run("area\n1,234\n6,5E2"), "area"));
        assertRefused("cases.csv:3: '1.234' is 1.234 with a decimal point and 1234", () -> run("n;area\na;1\nb;1.234"));
        assertRefused("--decimal-mark", () -> run("n,area\na,\"1,234\""));
        assertRefused("--decimal-mark", () -> run("n,area\na,1.234\nb,\"1,5\""));
        options.decimalMark(',');
        String stated = run("n;area\na;1.234\nb;0.5");
        assertEquals("1234", column(stated, "area").get(0));
        assertEquals(List.of("optimal", "invalid-input"), column(stated, "status"));
    }

    @Test
    void givesABadRowItsCauseAndGoesOn() throws IOException {
        String results = run("name,area\na,lots\nb\nc,600,5\nd,NaN\ne,-1\nf,600\n");
        assertEquals(
                List.of(
                        "area: expected a number, found 'lots'",
                        "area: a number is missing",
                        "the row has more cells than the header has headings",
                        "area: expected a number, found 'NaN'"),
                column(results, "message").subList(0, 4));
        assertTrue(column(results, "status").get(4).endsWith("infeasible"));
        assertFalse(column(results, "message").get(4).isEmpty());
        assertEquals("optimal", column(results, "status").get(5));
    }

    @Test
    void refusesATableThatItCannotTrust() {
        assertRefused("the table is empty", () -> run("\n\n"));
        assertRefused("the model has 'pi', 'area'", () -> run("size\n1\n"));
        assertRefused("cases.csv:1: two columns set the parameter 'area'", () -> run("area,area\n1,2\n"));
        assertRefused("cases.csv:3: a quotation mark", () -> run("area,n\n1,a\n2,\"b\n3,c\n"));
        assertRefused("cases.csv:3: a quoted cell", () -> run("area,n\n1,a\n2,\"b\"c\n3,c\n"));
        assertRefused("save the sheet as CSV", () -> run("PK\3\4"));
        assertFalse(Files.exists(folder.resolve("results.csv")));
    }

    @Test
    void keepsTextFromBecomingAFormula() throws IOException {
        String results = run("=n,area\n=1+1,1\n@A1,1\n-2+3,1\n +cmd,1\n\"\tx\",1\n-2.5,=A1\n\"x \"\"y\"\"\nz\",1\n");
        assertEquals(List.of("'=1+1", "'@A1", "'-2+3", "' +cmd", "'\tx", "-2.5", "x \"y\"\nz"), column(results, "'=n"));
        assertEquals("'=A1", column(results, "area").get(5));
    }

    @Test
    void keepsHeadingsDistinct() throws IOException {
        Model model = new Model("m");
        model.parameter("p", 0);
        model.parameter("P", 0);
        model.variable("objective");
        model.minimize("(objective - p - 10 * P)^2");
        sweep = Sweep.of(model);
        String results = run("P,Status,,p\n1,new,x,2\n");
        assertEquals(
                "P,case_Status,column_3,p,status,verdict,objective,variable_objective,message",
                results.lines().findFirst().orElseThrow());
        assertEquals(
                12, Double.parseDouble(column(results, "variable_objective").get(0)), 1e-7);
    }

    @Override
    public boolean onProgress(SweepProgress progress) {
        return true;
    }

    @Override
    public void onNotice(String notice) {
        notices.add(notice);
    }

    private String run(String table) throws IOException {
        return run(table.getBytes(UTF_8));
    }

    private String run(byte[] table) throws IOException {
        sweep.run(Files.write(folder.resolve("cases.csv"), table), folder.resolve("results.csv"), options.build());
        return Files.readString(folder.resolve("results.csv"));
    }
}
