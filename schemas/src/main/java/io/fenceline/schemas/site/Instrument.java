package io.fenceline.schemas.site;

import java.time.LocalDate;
import java.util.Optional;

/**
 * A meter or a calibrator (ASME B133.8, 3-5 and 3-8). Text that the file leaves out is empty.
 *
 * @param calibrated the date of its last laboratory calibration
 * @param validMonths how long that lasts
 */
public record Instrument(
        String name,
        String manufacturer,
        String model,
        String serial,
        String type,
        Optional<LocalDate> calibrated,
        int validMonths) {
    public Optional<LocalDate> due() {
        return calibrated.map(date -> date.plusMonths(validMonths));
    }
}
