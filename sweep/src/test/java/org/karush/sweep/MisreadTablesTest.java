package org.karush.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.sweep.Sweeps.assertRefused;
import static org.karush.sweep.Sweeps.column;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables whose cases could be solved with the wrong numbers, or not at all, and nothing said. */
class MisreadTablesTest implements SweepListener {
    private static final Path TABLES = Path.of("src/test/resources/tables");

    @TempDir
    Path folder;

    private final List<String> notices = new ArrayList<>();
    private final SweepOptions.Builder options = SweepOptions.builder().listener(this);
    private Sweep sweep = Sweep.read(TABLES.resolve("tank.mod"));

    @ParameterizedTest
    @ValueSource(
            strings = {"volume (m3)", "Volume(m³)", "volume （m3）", "volume [m3]", "volume in m3", "\"volume, m3\""})
    void aHeadingMayHaveAUnit(String heading) throws IOException {
        String results = run(table("heading-units").replace("volume (m3)", heading));
        assertEquals(List.of("100", "200"), column(results, "volume"));
        assertEquals(Math.cbrt(200), Double.parseDouble(column(results, "side").get(0)), 1e-5);
        assertNotice("sets the parameter 'volume'; no unit is converted");
    }

    @Test
    void aPlainHeadingWinsOverOneWithAUnit() throws IOException {
        assertEquals(List.of("2"), column(run("volume (litres),volume\n2000,2\n"), "volume"));
        assertEquals(1, notices.size());
    }

    @Test
    void aSubscriptIsNoUnit() throws IOException {
        sweep = Sweep.read(Files.writeString(
                folder.resolve("m.mod"),
                "param load {1..2} default 0; var x; minimize f: (x - load[1] - 10 * load[2])^2;"));
        assertEquals(
                43,
                Double.parseDouble(
                        column(run("load [1],load[2] (kW)\n3,4\n"), "x").get(0)),
                1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"volumne", "volume_m3", "tank volume", "tankVolume", "volme (m3)", "volume2"})
    void aHeadingThatNearlyMatchesGetsAWarning(String heading) throws IOException {
        run(heading + ",price,name\n100,40,a\n");
        assertNotice("warning: the column '" + heading + "' does NOT set the parameter 'volume'");
        assertEquals(2, notices.size());
    }

    @Test
    void aRepeatedHeaderLosesNoRows() throws IOException {
        String results = run(table("second-header"));
        assertEquals(List.of("a", "b", "c", "d"), column(results, "name"));
        assertEquals(List.of("invalid-input", "optimal", "optimal", "optimal"), column(results, "status"));
        assertNotice("cases.csv:6: the header is repeated");
    }

    @Test
    void aDifferentSecondHeaderIsRefused() {
        assertRefused("cases.csv:5: this is a second header", () -> run(table("second-header-swapped")));
        assertRefused("cases.csv:3: this is a second header", () -> run("volume\n1\nvolume,price\n2,3\n"));
    }

    @Test
    void aTotalIsNoCaseButACaseMayBeCalledTotal() throws IOException {
        assertEquals(List.of("small", "large"), column(run(table("total-row")), "name"));
        assertNotice("cases.csv:4: the row 'Total' adds up the rows above it, and is skipped");
        assertEquals(
                List.of("a", "b", "c"),
                column(run("n,volume\na,1\nb,2\nSubtotal,3\nc,5\nSubtotal,5\nGrand total:,8\n"), "n"));
        assertEquals(List.of("Shell", "Total"), column(run("n,volume\nShell,1\nTotal,2\n"), "n"));
        assertNotice("the row 'Total' is solved as a case");
        run("n,volume\na,1\nb,2\nc,3\n");
        assertFalse(notices.toString().contains("call it Total"));
        run("n,volume\na,1\nb,2\n,3\n");
        assertNotice("cases.csv:4: this row is the sum of those above it");
    }

    @Test
    void resumesAFileInWhichTheFirstReleaseSolvedATotal() throws IOException {
        String begun = Files.readString(Path.of("src/test/resources/version-1/total-row-results.csv"));
        Files.writeString(folder.resolve("results.csv"), begun);
        options.resume(true);
        String results = run(table("total-row") + "later,7,40\n");
        assertTrue(results.startsWith(begun), results);
        assertEquals(List.of("small", "large", "Total", "later"), column(results, "name"));
    }

    @Override
    public boolean onProgress(SweepProgress progress) {
        return true;
    }

    @Override
    public void onNotice(String notice) {
        notices.add(notice);
    }

    private void assertNotice(String phrase) {
        assertTrue(notices.toString().contains(phrase), notices.toString());
    }

    private static String table(String name) throws IOException {
        return Files.readString(TABLES.resolve(name + ".csv"));
    }

    private String run(String table) throws IOException {
        sweep.run(
                Files.writeString(folder.resolve("cases.csv"), table), folder.resolve("results.csv"), options.build());
        return Files.readString(folder.resolve("results.csv"));
    }
}
