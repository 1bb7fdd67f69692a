package dev.nowait.validator;

import static dev.nowait.line.Events.at;
import static dev.nowait.line.Events.op;
import static dev.nowait.line.Events.order;
import static dev.nowait.line.Events.stages;
import static dev.nowait.line.Events.time;

import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.Events.OperationBuilder;
import dev.nowait.line.Events.OrderBuilder;
import dev.nowait.line.Events.SetupBuilder;
import dev.nowait.line.event.Progress;
import org.junit.jupiter.api.Test;

/** For each of the floor's five rules, the validator accepts the right schedule and refuses doctored ones. */
class FiveRulesTest {
    private static final OrderBuilder WHEAT = order("W", mix(40), bake(20)).family("wheat");

    /** Both ovens bake nuts until 10, and need 30 seconds before the wheat. */
    private static Story afterNuts() {
        return new Story()
                .then(
                        at(0).line(bakery())
                                .add(
                                        order("M", bake(10)).family("nut"),
                                        order("N", bake(10)).family("nut"),
                                        WHEAT),
                        "M PLANNED one 0-10",
                        "N PLANNED two 0-10",
                        "W PLANNED mix 0-40, one +30 60-80");
    }

    /** The wheat is being mixed, and its oven's changeover is to run from 30. */
    private static Story mixing() {
        return afterNuts()
                .then(at(15), "M ASSUMED_COMPLETED", "N ASSUMED_COMPLETED", "W STARTED mix 0-40, one +30 60-80");
    }

    @Test
    void aChangeoverDoesNotMoveIntoThePastOrToAnotherMachine() {
        BatchBuilder breakdown = at(35).down("d", "one", 35, 999);
        String fault = "neither published nor reported";

        mixing().then(breakdown, "W STARTED mix 0-40, two +30 65-85");
        mixing().refuses(fault, breakdown, "W STARTED mix 0-40, two +30 60-80");
        mixing().refuses(fault, at(35).down("d", "two", 35, 999), "W STARTED mix 0-40, one +30 59-79");
        mixing().refuses("wrong changeover", breakdown, "W STARTED mix 0-40, two +25 60-80", "! 'W' changeover");
    }

    @Test
    void workDoesNotMoveIntoThePastOrToAnotherMachine() {
        Story planned = new Story().then(at(0).line(bakery()).add(WHEAT), "W PLANNED mix 0-40, one 60-80");
        BatchBuilder breakdown = at(65).down("d", "one", 30, 999);
        BatchBuilder early = at(65).completed("W", "mix", 35);

        planned.then(breakdown, "W STARTED mix 0-40, two 65-85");
        planned.refuses("on another machine", breakdown, "W STARTED mix 0-40, two 60-80");
        planned.then(early, "W STARTED mix 0-35, one 55-75");
        planned.refuses("earlier than it was published", early, "W STARTED mix 0-35, one 54-74");
    }

    @Test
    void aReportedStartShowsOnlyWhatItsChangeoverGotAndIsWarnedOf() {
        BatchBuilder early = at(55).started("W", "bake", 50);
        String warning = "! 'W' had no time for its changeover";

        mixing().then(early, "W STARTED mix 0-40, one +20 50-70", warning);
        mixing().refuses("skipped in silence", early, "W STARTED mix 0-40, one +20 50-70", "! 'W' is early");
        mixing().refuses("neither published nor", early, "W STARTED mix 0-40, one +30 50-70", warning);
    }

    @Test
    void aReportedChangeoverIsThatMachines() {
        BatchBuilder cleaning = at(20).report(new Progress("W", null, null, "bake", "two", null, time(16), false));

        mixing().then(cleaning, "W STARTED mix 0-40, two +30 46-66");
        mixing().then(cleaning, "W STARTED mix 0-40, two 60-80");
        mixing().refuses("wrong changeover", cleaning, "W STARTED mix 0-40, one 60-80");
        mixing().refuses("wrong changeover", cleaning, "W STARTED mix 0-40, two 45-65");
    }

    @Test
    void aReportedChangeoverKeepsItsLength() {
        Story cleaned = mixing().then(at(16).add(WHEAT.family("seed")), "W STARTED mix 0-40, one +2 60-80")
                .then(at(20).changingOver("W", "bake", 17), "W STARTED mix 0-40, one 60-80");
        BatchBuilder wheatAgain = at(35).add(WHEAT);

        cleaned.then(wheatAgain, "W STARTED mix 0-40, one +30 65-85");
        cleaned.refuses("wrong changeover", wheatAgain, "W STARTED mix 0-40, one 60-80");
        cleaned.refuses("counts for more than it was", wheatAgain, "W STARTED mix 0-40, one +30 60-80");
    }

    @Test
    void aReportedChangeoverIsLostToOtherWork() {
        Story cleaned = mixing().then(at(20).changingOver("W", "bake", 16), "W STARTED mix 0-40, one 60-80");
        BatchBuilder nuts = at(22).add(order("X", bake(5)).family("nut")).started("X", 21);

        cleaned.then(nuts, "X STARTED one 21-26", "W STARTED mix 0-40, one +30 60-80");
        cleaned.refuses("wrong changeover", nuts, "X STARTED one 21-26", "W STARTED mix 0-40, one 60-80");
    }

    @Test
    void onlyWorkThatWasPlannedAheadIsCutShort() {
        Story planned = inOneOven();
        BatchBuilder late = at(38).started("A", "bake", 35);
        BatchBuilder early = at(28).started("B", "bake", 25);

        planned.then(late, "A STARTED mix 0-10, one 35-55, pack 55-95", "B STARTED mix 10-20, one 55-75, mix 75-115");
        planned.refuses(
                "cut short",
                late,
                "A STARTED mix 0-10, one 35-55, pack 55-95",
                "B STARTED mix 10-20, one 30-35, mix 50-90");
        planned.then(early, "A STARTED mix 0-10, one 10-25, pack 30-70", "B STARTED mix 10-20, one 25-45, mix 50-90");
        planned.refuses(
                "cut short",
                early,
                "A STARTED mix 0-10, one 10-24, pack 30-70",
                "B STARTED mix 10-20, one 25-45, mix 50-90");
    }

    @Test
    void workThatWasPlannedBehindALateReportWaits() {
        inOneOven()
                .refuses(
                        "did not wait",
                        at(60).started("A", "bake", 55),
                        "A STARTED mix 0-10, one 55-75, pack 75-115",
                        "B STARTED mix 10-20, one 30-50, mix 50-90");
    }

    @Test
    void aClashIsBetweenFactsAndNamesBoth() {
        BatchBuilder both = at(28).started("A", "bake", 10).started("B", "bake", 25);
        String a = "A STARTED mix 0-10, one 10-30, pack 30-70";
        String b = "B STARTED mix 10-20, one 25-45, mix 50-90";

        inOneOven().then(both, a, b, "! 'A' and 'B' clash");
        inOneOven().refuses("a clash has no warning", both, a, b, "! 'A' is late", "! 'B' has a clash");
        inOneOven().refuses("holds too many", at(28).started("B", "bake", 25), a, b, "! 'A' and 'B' clash");
    }

    @Test
    void anAmendmentKeepsWhatHasEndedOrBegun() {
        Story baking = mixing().then(at(65), "W STARTED mix 0-40, one +30 60-80");
        BatchBuilder longer = at(70).add(order("W", mix(5), bake(50)).family("wheat"));
        BatchBuilder leftOut = at(70).add(order("W", bake(20)).family("wheat"));

        baking.then(longer, "W STARTED mix 0-40, one +30 60-110");
        baking.refuses("changed work that had ended", longer, "W STARTED mix 0-5, one +30 60-110");
        baking.refuses("moved work that had begun", longer, "W STARTED mix 0-40, one +30 70-120");
        baking.refuses("moved work that had begun", longer, "W STARTED mix 0-40, two +30 60-110");
        baking.refuses("wrong closed", longer, "W ASSUMED_COMPLETED");
        baking.then(leftOut, "W STARTED mix 0-40, one +30 60-80");
        baking.refuses("wrong operations", leftOut, "W STARTED one +30 60-80");
    }

    @Test
    void aNewOperationAheadOfABegunOneIsDroppedWithAWarning() {
        BatchBuilder packFirst =
                at(20).add(order("W", op("pack", 5), mix(40), bake(20)).family("wheat"));

        mixing().then(packFirst, "W STARTED mix 0-40, one +30 60-80", "! 'W' has begun");
        mixing().refuses("a warning is missing", packFirst, "W STARTED mix 0-40, one +30 60-80");
    }

    @Test
    void workThatHasEndedLeavesTheFamilyThatIsHarderToClean() {
        OrderBuilder nuts = order("N", bake(10), op("pack", 90)).family("nut");
        Story packing = new Story().then(at(0).line(bakery()).add(nuts), "N PLANNED one 0-10, pack 10-100");
        BatchBuilder amended =
                at(20).add(nuts.family("wheat"), order("W", bake(20)).family("wheat"));
        String started = "N STARTED one 0-10, pack 10-100";
        String warning = "! the family of 'N' changed";

        packing.then(amended, started, "W PLANNED one +30 50-70", warning);
        packing.refuses("wrong changeover", amended, started, "W PLANNED one 20-40", warning);
        packing.refuses("family changed in silence", amended, started, "W PLANNED one +30 50-70");
    }

    @Test
    void withNoNewsNothingFixedMoves() {
        Story frozen = new Story()
                .then(at(0).line(bakery().freeze(99)).add(WHEAT), "W PLANNED mix 20-60, one 60-80")
                .then(at(1), "W FROZEN mix 20-60, one 60-80");

        mixing().then(at(35).started("W", "mix", 0), "W STARTED mix 0-40, one +30 60-80");
        mixing().refuses("started work moved", at(20), "W STARTED mix 0-40, two +30 60-80");
        mixing().refuses("started work moved", at(20).started("W", "mix", 0), "W STARTED mix 0-40, one +30 55-75");
        frozen.refuses("frozen work moved", at(2), "W FROZEN mix 19-59, one 59-79");
        frozen.refuses("frozen work moved", at(2), "W PLANNED mix 20-60, two 60-80");
    }

    @Test
    void operationsOfNoLengthAreASecondApartWhereTheirOrderMatters() {
        BatchBuilder opening = at(0).line(bakery()).add(order("A", bake(0)), order("B", bake(0)));

        new Story().then(opening, "A PLANNED one 5-5", "B PLANNED one 6-6");
        new Story().refuses("share an instant", opening, "A PLANNED one 5-5", "B PLANNED one 5-5");
    }

    @Test
    void aProductThatCatchesItselfOutFails() {
        mixing().refuses(
                        "caught itself out",
                        at(20),
                        "W STARTED mix 0-40, one +30 60-80",
                        "! The plan failed its check");
    }

    private static Story inOneOven() {
        return new Story()
                .then(
                        at(0).line(bakery())
                                .add(
                                        order("A", mix(10), bake(20), op("pack", 40)),
                                        order("B", mix(10), bake(20), mix(40))),
                        "A PLANNED mix 0-10, one 10-30, pack 30-70",
                        "B PLANNED mix 10-20, one 30-50, mix 50-90");
    }

    private static SetupBuilder bakery() {
        return stages("mix", "bake", "pack")
                .machine("one", 1, "bake")
                .machine("two", 1, "bake")
                .changeover("bake", "nut", "*", 30)
                .changeover("bake", "nut", "seed", 2);
    }

    private static OperationBuilder mix(long seconds) {
        return op("mix", seconds).mayWait(999);
    }

    private static OperationBuilder bake(long seconds) {
        return op("bake", seconds).mayWait(999);
    }
}
