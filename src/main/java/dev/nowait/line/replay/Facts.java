package dev.nowait.line.replay;

import dev.nowait.line.event.LineSetup;
import dev.nowait.line.state.Booking;
import dev.nowait.line.state.LastUse;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Equipment;
import java.util.List;

/**
 * All that is known of a line: what it last published, and what it has been told since. Times are epoch seconds.
 *
 * @param downtimes as they are known now
 * @param publishedDowntimes as the latest schedule knew them
 * @param bookings in the latest schedule's sequence, and then the new ones by arrival
 * @param publishedBookings as the latest schedule knew them
 */
public record Facts(
        LineSetup setup,
        Equipment equipment,
        List<Downtime> downtimes,
        List<Downtime> publishedDowntimes,
        List<Booking> bookings,
        List<Booking> publishedBookings,
        List<LastUse> lastUses,
        PlantClock clock) {}
