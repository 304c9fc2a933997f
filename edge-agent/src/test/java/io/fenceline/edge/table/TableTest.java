package io.fenceline.edge.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.fenceline.schemas.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableTest {
    @TempDir
    Path folder;

    private Path text(String text) throws IOException {
        return Files.writeString(folder.resolve("sheet.csv"), text.replace('~', '\n'));
    }

    private Path workbook(boolean from1904, String rows, int times) throws IOException {
        String relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        String types = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + types + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + types + "styles+xml'/></Types>",
                "xl/workbook.xml",
                "<workbook xmlns:r='" + relations + "'><workbookPr date1904='" + (from1904 ? 1 : 0)
                        + "'/><sheets><sheet name='Data' sheetId='1' r:id='a'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='worksheets/sheet1.xml'/></Relationships>",
                "xl/styles.xml",
                "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>");
        Path file = folder.resolve("book.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
            zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
            zip.write(("<worksheet><sheetData>" + rows.repeat(times) + "</sheetData></worksheet>")
                    .getBytes(StandardCharsets.UTF_8));
        }
        return file;
    }

    @Test
    void aHeaderIsFoundBelowTitlesInAnySpelling() throws IOException {
        Table table = Table.read(
                text("Pass-by test~~RUN;Distance (ft);Level [dB];Valid~;ft;dB;~1;112,7;84;yes~~2;233;n/a;"),
                "run",
                "distance_ft",
                "level");

        assertThat(table.entries())
                .extracting(
                        entry -> entry.number("distance_ft"),
                        entry -> entry.optionalNumber("level"),
                        entry -> entry.truth("valid"))
                .containsExactly(
                        tuple(112.7, OptionalDouble.of(84), Optional.of(true)),
                        tuple(233.0, OptionalDouble.empty(), Optional.empty()));
        assertThat(table.has("group")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            level,hour~90,8          | missing: hours
            level,hours              | no rows below the header
            level,hours~about 90,8   | line 2: level is 'about 90', not a number
            level,hours~,8           | line 2: level has no value
            level,hours~90,5,8       | line 2: more cells than the header has
            level,hours~"1,250",0.5  | may be a thousand times more
            level,Level,hours~1,2,3  | two columns are named level
            """)
    void aMistakeNamesItsLine(String sheet, String message) {
        assertThatThrownBy(() -> Table.read(text(sheet), "level", "hours")
                        .entries()
                        .get(0)
                        .number("level"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"false, 46156.375", "true, 44694.375"})
    void bothDateSystemsGiveTheSameTime(boolean from1904, String serial) throws IOException {
        List<Row> rows = new ArrayList<>();

        Sheet.of(workbook(
                        from1904,
                        "<row r='3'><c r='B3' s='1'><v>" + serial + "</v></c><c r='C3'><v>54.4</v></c></row>",
                        1))
                .get(0)
                .read(rows::add);

        assertThat(rows).containsExactly(new Row(3, List.of("", "2026-05-14 09:00:00.000", "54.4")));
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '`',
            value = {"<row><c><v>1</v></c></row>, 3000000", "<c/>, 600000", "<row><c r='ZZZZZZ1'><v>1</v></c></row>, 1"
            })
    void aWorkbookThatExpandsHugelyIsRefused(String rows, int times) {
        assertThatThrownBy(() -> Sheet.of(workbook(false, rows, times)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("refused");
    }

    @Test
    void anEndlessLineIsRefused() {
        assertThatThrownBy(() ->
                        Sheet.of(text("a,b~" + "x".repeat(3 << 20))).get(0).read(row -> true))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("after line 1");
    }
}
