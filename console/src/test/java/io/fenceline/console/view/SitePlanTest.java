package io.fenceline.console.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fenceline.schemas.site.Monitor;
import io.fenceline.schemas.site.SiteFile;
import java.util.List;
import org.junit.jupiter.api.Test;

class SitePlanTest {
    @Test
    void isToScaleWithNorthUpAndSaysWhatItCouldNotDraw() {
        SitePlan plan = SitePlan.of(SiteFile.parse("s.yaml", """
                id: s
                zone: UTC
                envelope: {length: 200 ft, width: 100 ft, axis: 90}
                monitors:
                  - {id: east, bearing: 90, distance: 400 ft}
                  - {id: north, bearing: 0, distance: 200 ft}
                  - {id: nowhere}
                """)).orElseThrow();
        SitePlan.Pin east = plan.pins().get(0);
        SitePlan.Pin north = plan.pins().get(1);
        // They stand 500 ft and 250 ft from the centre.
        assertThat(List.of(east.y(), north.x())).containsOnly(0L);
        assertThat((double) north.y()).isCloseTo(-east.x() / 2.0, within(1.0));
        assertThat(plan.barLabel()).startsWith("200 ft");
        assertThat((double) plan.bar()).isCloseTo(east.x() * 200 / 500.0, within(1.0));
        assertThat(plan.unplaced()).map(Monitor::id).containsExactly("nowhere");
    }
}
