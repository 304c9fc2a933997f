package io.fenceline.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.schemas.site.SiteFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.specific.SpecificData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every released schema and site file. What a release wrote must stay readable, and what it read must stay written. */
class ReleasedSchemasTest {
    static Stream<Path> released(String ending) throws Exception {
        try (Stream<Path> files = Files.walk(
                Path.of(ReleasedSchemasTest.class.getResource("/frozen").toURI()))) {
            return files.filter(file -> file.toString().endsWith(ending)).toList().stream();
        }
    }

    static Stream<Path> schemas() throws Exception {
        return released(".avsc");
    }

    @ParameterizedTest
    @MethodSource("schemas")
    void todaysSchemaIsCompatibleBothWays(Path file) throws Exception {
        AvroClasses.trust();
        Schema released = new Schema.Parser().parse(file.toFile());
        Schema today = SpecificData.get().getSchema(Class.forName(released.getFullName()));
        assertThat(SchemaCompatibility.checkReaderWriterCompatibility(today, released)
                        .getResult()
                        .getIncompatibilities())
                .as("reading old data")
                .isEmpty();
        assertThat(SchemaCompatibility.checkReaderWriterCompatibility(released, today)
                        .getResult()
                        .getIncompatibilities())
                .as("being read by old programs")
                .isEmpty();
    }

    @Test
    void releasedSiteFilesStillLoad() throws Exception {
        assertThat(released(".yaml"))
                .isNotEmpty()
                .allSatisfy(
                        file -> assertThat(SiteFiles.read(file).site().limits()).isNotEmpty());
    }
}
