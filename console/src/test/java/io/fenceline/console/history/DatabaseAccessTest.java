package io.fenceline.console.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fenceline.schemas.InputException;
import org.junit.jupiter.api.Test;

class DatabaseAccessTest {
    @Test
    void readsAnAddressAsPostgresWritesItAndNeverShowsThePassword() {
        DatabaseAccess access = DatabaseAccess.parse(
                "postgres://noise:p%40ss+w@db.example.org:5433/history?sslmode=require", "other", null);
        assertThat(access)
                .isEqualTo(new DatabaseAccess(
                        "jdbc:postgresql://db.example.org:5433/history?sslmode=require", "noise", "p@ss+w"));
        assertThat(DatabaseAccess.parse("jdbc:postgresql://h/d?password=secret", null, "secret")
                        .toString())
                .doesNotContain("secret");
    }

    @Test
    void refusesAnotherKindOfAddressWithoutRepeatingIt() {
        assertThatThrownBy(() -> DatabaseAccess.parse("mysql://u:secret@h/d", null, null))
                .isInstanceOf(InputException.class)
                .hasMessageNotContaining("secret");
    }
}
