package io.fenceline.streams.topology;

import io.fenceline.streams.engine.SiteEngine;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Decides which sites of one task to refresh now. Whole minutes and verdicts go first. Open periods are shown as they
 * fill, but only with a small share of the time, so a large fleet sees them less often and judges just as soon.
 */
final class RefreshSchedule {
    /** The longest that one turn keeps readings waiting. */
    private static final long TURN_MILLIS = 200;

    private static final long URGENT_MILLIS = 250;
    private static final long ROUTINE_MILLIS = 1000;

    /** While readings queue up, each refresh would soon be outdated, so fewer and larger ones do less work. */
    private static final long LAGGING_MILLIS = 2000;

    /** After refreshing open periods, the task leaves them alone for this many times as long as that took. */
    private static final int ROUTINE_REST = 40;

    /** Sites by the time of their last refresh, earliest first. */
    private final Map<SiteEngine, Long> refreshed = new LinkedHashMap<>();

    private final Clock clock;
    private long routineFromMillis;
    private long readingsFromMillis;

    RefreshSchedule(Clock clock) {
        this.clock = clock;
    }

    void add(SiteEngine engine) {
        refreshed.put(engine, 0L);
    }

    /** Takes one turn, and tells whether it did anything urgent. {@code lagging} says that readings are queuing up. */
    boolean run(boolean lagging) {
        boolean urgent = false;
        long start = clock.millis();
        if (lagging && start < readingsFromMillis) {
            return false;
        }
        for (SiteEngine engine : List.copyOf(refreshed.keySet())) {
            long now = clock.millis();
            long rested = now - refreshed.getOrDefault(engine, 0L);
            if (now - start >= TURN_MILLIS) {
                break;
            }
            SiteEngine.Need need = rested < 0 || rested >= (lagging ? LAGGING_MILLIS : URGENT_MILLIS)
                    ? engine.need(now)
                    : SiteEngine.Need.NONE;
            boolean routine =
                    need == SiteEngine.Need.ROUTINE && Math.abs(rested) >= ROUTINE_MILLIS && now >= routineFromMillis;
            if (need == SiteEngine.Need.URGENT || routine) {
                long began = System.nanoTime();
                engine.refresh(now);
                urgent |= !routine;
                if (routine) {
                    routineFromMillis = Math.max(routineFromMillis, now - TURN_MILLIS)
                            + (System.nanoTime() - began) * ROUTINE_REST / 1_000_000;
                }
                // A site with more to do goes to the back of the queue, but need not rest.
                refreshed.remove(engine);
                refreshed.put(engine, engine.need(now) == SiteEngine.Need.URGENT ? 0 : now);
            }
        }
        long end = clock.millis();
        readingsFromMillis = end + (end - start) / 2;
        return urgent;
    }
}
