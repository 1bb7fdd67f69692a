package dev.nowait.board;

import static dev.nowait.harness.Batches.START;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.gantt.Stories;
import dev.nowait.harness.Batches;
import dev.nowait.harness.Heavy;
import dev.nowait.harness.Plant;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Tracking;
import dev.nowait.local.WorkerProcess;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.wire.BatchJson;
import dev.nowait.wire.Samples;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Point;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.interactions.PointerInput;
import org.openqa.selenium.interactions.PointerInput.Origin;
import org.openqa.selenium.interactions.Sequence;
import org.openqa.selenium.interactions.WheelInput.ScrollOrigin;

/** The page in a real browser, on a real worker, behind a path prefix. */
@Heavy
class BoardPageIT {
    private static final String MARKUP = "<b>R&D</b>";

    @AutoClose
    private static Browser browser;

    @AutoClose
    private static Plant plant;

    @AutoClose
    private static PrefixProxy proxy;

    @BeforeAll
    static void start() throws Exception {
        browser = new Browser();
        plant = Plant.open();
        WorkerProcess worker = plant.startWorker();
        proxy = new PrefixProxy(worker.address());
        plant.send(oven());
        browser.open(proxy.address());
        browser.await(".cards", "oven");
        browser.requests();
    }

    @AfterEach
    void thePageStayedOnItsHostAndHadNoErrors() throws IOException {
        assertThat(browser.requests()).isNotEmpty().allMatch(address -> address.startsWith(proxy.address()));
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void theOverviewLeadsToALineInPlainWords() {
        browser.open(proxy.address());
        assertThat(browser.await(".card[href$=oven]", "2 orders")).contains("Proven optimal", "1 late", "2 warnings");

        browser.find(".card[href$=oven]").click();

        assertThat(browser.await(".figures", "2 open orders"))
                .contains("1 order late", "by 20 min in all", "% less flowtime", "Proven optimal");
        assertThat(browser.await("#legend", "rye")).contains("wheat", "Late", "Changeover", "Downtime");
        assertThat(browser.await("#warnings", "ghost")).isNotEmpty();
        assertThat(browser.await("#feed", "Live")).isEqualTo("Live");
    }

    @Test
    void aRevisionArrivesLiveAndLeavesTheZoomAlone() {
        plant.send(Batches.add("live-1", "live", "A", "B", "C"));
        String whole = openLine("live");
        browser.find("#zoom-in").click();
        String zoomed = browser.await("#range", range -> !range.equals(whole));

        plant.send(Batches.add("live-2", "live", "rush"));
        plant.sendInvalid("live", "not a batch".getBytes(UTF_8));

        browser.await("#revision", "Revision 2");
        assertThat(browser.await("#changes", "New")).contains("rush");
        browser.await("#refused", "neither a JSON object");
        browser.settle();
        assertThat(browser.find("#range").getText()).isEqualTo(zoomed);

        browser.click("#changes button");
        browser.await("#details", "rush");
    }

    @Test
    void theKeyboardReachesOperationsAndDowntimesInBothViews() {
        openLine("oven");

        tabIntoTheChart();
        assertThat(browser.await("#details", "short")).contains("mix", "06:00 – 06:10", "1 of 2");
        press(Keys.ARROW_RIGHT);
        assertThat(browser.await("#details", "long")).contains("Changeover", "06:10 – 06:15", "20 min late");
        press(Keys.ARROW_RIGHT);
        assertThat(browser.await("#details", "Downtime")).contains("06:50 – 07:00");

        browser.find("#by-order").click();
        tabIntoTheChart();
        browser.await("#details", "Downtime");
        press(Keys.ARROW_DOWN);
        assertThat(browser.await("#details", "short")).contains("bake");
        press(Keys.ARROW_LEFT);
        browser.await("#details", "mix");
        press(Keys.ESCAPE);
        browser.await("#details", String::isEmpty);
    }

    @Test
    void aBarIsPaintedWhereThePointerFindsIt() {
        openLine("oven");
        Point chart = browser.find("#chart").getLocation();

        browser.actions().moveToLocation(chart.x + 1_000, chart.y + 118).perform();

        assertThat(browser.await("#details", "long")).contains("bake", "06:45 – 07:15");
        assertThat(
                        browser.script(
                                "return document.querySelector('canvas').getContext('2d').getImageData(1000, 118, 1, 1).data.join()"))
                .as("the colour of rye")
                .isEqualTo("119,170,221,255");
    }

    @Test
    void theWheelADragAndAPinchMoveTheChart() {
        String whole = openLine("oven");
        var chart = browser.find("#chart");

        browser.actions()
                .scrollFromOrigin(ScrollOrigin.fromElement(chart), 0, -200)
                .perform();
        String zoomed = browser.await("#range", range -> !range.equals(whole));
        browser.actions().dragAndDropBy(chart, 150, 0).perform();
        browser.await("#range", range -> !range.equals(zoomed) && !range.equals(whole));
        browser.find("#fit").click();
        browser.await("#range", whole);

        browser.driver.perform(List.of(spread("left", -1), spread("right", 1)));
        browser.await("#range", range -> !range.equals(whole));
    }

    @Test
    void markupInNamesStaysText() {
        Order order = new Order(
                MARKUP, MARKUP, null, START, 1, List.of(new Operation(MARKUP, 60, 0)), false, Map.of(MARKUP, MARKUP));
        Order other = new Order("other", "rye", null, null, 1, List.of(new Operation(MARKUP, 600, 0)));
        plant.send(new Batch("m", MARKUP, START, null, List.of(order, other), List.of(MARKUP + "?"), List.of(), 20L));
        plant.sendInvalid(MARKUP, ("{\"" + MARKUP + "\": 1}").getBytes(UTF_8));
        browser.open(proxy.address());
        browser.await(".cards", MARKUP);
        browser.await("#refused", MARKUP);
        assertThat(browser.script("return document.querySelector('b')")).isNull();

        browser.find(".card[href*='R%26D']").click();
        browser.await("#legend", MARKUP);
        browser.find("#find").sendKeys("r&d");

        for (String place : List.of(
                "h1", "#details", "#warnings", "#refused", "#late .about", "#attributes", "#why", "#down-machine")) {
            browser.await(place, MARKUP);
        }
        browser.find("#another").click();
        browser.await("#question", MARKUP);
        browser.await("#outcome", MARKUP + "-copy would end");
        assertThat(browser.script("return document.querySelector('b')")).isNull();
    }

    @Test
    void aLineCalledDotDotOpens() {
        plant.send(Batches.add("dots", "..", "A"));

        openLine("..");

        assertThat(browser.find(".figures").getText()).contains("1 open order");
    }

    @Test
    void theChosenThemeIsRemembered() {
        openLine("oven");
        String before = browser.find("body").getCssValue("background-color");

        browser.find("#theme").click();
        openLine("oven");

        assertThat(browser.find("body").getCssValue("background-color")).isNotEqualTo(before);
    }

    @Test
    void aFlexibleLineShowsMachinesWaitsStretchesAndBranches() {
        tell(Stories.FLEXIBLE);
        openLine("craft");
        assertThat(browser.find("#by-stage").getText()).isEqualTo("By machine");
        assertThat(browser.await("#legend", "Wait")).contains("Stretch", "Downtime", "Off shift");

        tabIntoTheChart();
        assertThat(browser.await("#details", "1 of 6")).contains("customer", MARKUP);
        press(Keys.ARROW_DOWN);
        assertThat(browser.await("#details", "2 of 6")).contains("shape", "baker", "Wait", "06:10 – 06:20");
        press(Keys.ARROW_RIGHT);
        assertThat(browser.await("#details", "Downtime")).contains("pack");
        press(Keys.ARROW_RIGHT);
        assertThat(browser.await("#details", "5 of 6")).contains("pack", "baker");

        // The room's two lanes, at about 06:40.
        assertThat(pointAt(620, 177, "3 of 6")).contains("Stretch", "07:00 – 07:10", "proof on room");
        assertThat(pointAt(620, 200, "6 of 6")).contains("06:30 – 06:50");
        assertThat(pointAt(620, 246, "Downtime")).contains("deck oven");
        assertThat(pointAt(250, 125, "Off shift")).contains("baker");
        assertThat(browser.script("return document.querySelector('b')")).isNull();
    }

    @Test
    void aFlowLinesBadDayShowsThoughItIsPublishedInVersion1() {
        tell(Stories.BREAKDOWN);
        assertThat(plant.records(plant.settings().schedulesTopic()))
                .map(record -> plant.settings().codec().decodeSchedule(record.value()))
                .filteredOn(schedule -> schedule.batchIds().contains("bad-3"))
                .singleElement()
                .satisfies(bare -> assertThat(bare.disruptions()).isEmpty());
        openLine("bad");

        assertThat(browser.await("#legend", "Paused")).contains("Forced wait", "Reopened", "Downtime", "Off shift");
        assertThat(browser.await("#changes", "Reopened")).contains("A", "B").doesNotContain("New");
        assertThat(browser.await("#age.caution", "old")).matches("\\d+ d.* old");
        assertThat(pointAt(600, 130, "Paused")).contains("Reopened", "06:45 – 09:20");
        assertThat(pointAt(1_150, 130, "Forced wait")).contains("06:50 – 09:25");
        assertThat(pointAt(600, 75, "Off shift")).contains("mix");
    }

    @Test
    void anOverrunShowsAndARetiredLineGoes() {
        tell(Stories.OVERRUN);
        openLine("slow");
        assertThat(pointAt(900, 130, "Overrun")).contains("06:50 – 09:00");

        tell("{\"batchId\": \"slow-3\", \"lineId\": \"slow\", \"retire\": true}");

        browser.await(".placeholder", "retired");
        browser.find("nav a").click();
        assertThat(browser.await(".cards", "oven")).contains(" old").doesNotContain("slow");
    }

    @Test
    void aLateOrderSaysWhatItWaitsForAndEachQuestionGetsATrialPlan() {
        openLine("oven");
        assertThat(browser.await("#late", "long")).contains("20 min late").doesNotContain("short");

        browser.find("#late button").click();
        assertThat(browser.await("#why", "ends at 07:15"))
                .contains("even on an empty line", "\"short\" to leave \"mix\" at 06:10", "changeover of 5 min");

        assertThat(tryOut("#run-next")).contains("long would end at", "07:00, 5 min late", "Real plan:", "07:15");
        assertThat(browser.find(".figures").getText()).contains("by 5 min in all");
        assertThat(browser.find(".badge.tried").isDisplayed()).isTrue();
        browser.find("#back").click();
        assertThat(browser.find(".figures").getText()).contains("by 20 min in all");

        assertThat(tryOut("#cancel")).contains("No order would be late", "Cancelled");
        browser.find("#back").click();
        assertThat(tryOut("#another")).contains("long-copy would end at", "2 orders would be late");

        browser.find("#batch").sendKeys("oops");
        browser.find("#again").click();
        browser.await("#outcome", "not valid JSON");
        assertThat(browser.find(".badge.tried").isDisplayed()).isFalse();
        assertThat(browser.find("#revision").getText()).contains("Revision 1");
    }

    @Test
    void theBatchOfATrialDoesWhatTheTrialSaid() {
        plant.send(oven().sentAs("twin-1", "twin", START));
        openLine("twin");
        browser.script("document.getElementById('down-machine').value = 'bake'");

        assertThat(tryOut("#try-down")).contains("would be late, by 1 h 20 min");
        assertThat(browser.find("#question").getText()).contains("bake is down for 1 h");
        plant.send(BatchJson.read(browser.find("#batch").getDomProperty("value").getBytes(UTF_8)));
        browser.await("#trial-note", "at revision 2 by now");
        browser.find("#back").click();

        assertThat(browser.find(".figures").getText()).contains("by 1 h 20 min in all");
    }

    @Test
    void fiveHundredOrdersOpenOnTheNextHoursWithLabelsAlsoOnAPhone() {
        String[] orderIds =
                IntStream.range(1_000, 1_500).mapToObj(n -> "ORD-" + n).toArray(String[]::new);
        plant.send(Batches.add("large", "large", orderIds));
        String hours = openLine("large");

        assertThat(hours).matches(".*5 Jan.* 0[45]:\\d\\d – \\d\\d:\\d\\d");
        assertThat(paintedOrderNumbers()).hasSizeGreaterThan(8);
        browser.find("#fit").click();
        browser.await("#range", range -> !range.equals(hours));
        assertThat(paintedOrderNumbers()).isEmpty();
        browser.find("#now").click();
        browser.await("#range", hours);

        Map<String, Object> phone = Map.of("width", 390, "height", 760, "deviceScaleFactor", 1, "mobile", true);
        browser.driver.executeCdpCommand("Emulation.setDeviceMetricsOverride", phone);
        try {
            openLine("large");
            assertThat(paintedOrderNumbers()).hasSizeGreaterThan(1);
            assertThat(browser.script("return document.documentElement.scrollWidth"))
                    .isEqualTo(390L);
            Rectangle chart = browser.find("#chart").getRect();
            assertThat(chart.y + chart.height).isLessThan(760);
        } finally {
            browser.driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        }
    }

    /** Gives what the trial says. */
    private static String tryOut(String button) {
        browser.find(button).click();
        return browser.await("#outcome", "would be late");
    }

    /** The labels that the next frame of the chart holds. */
    private static List<String> paintedOrderNumbers() {
        browser.script("""
                const pen = document.querySelector('canvas').getContext('2d');
                window.painted = new Set();
                pen.fillText = (text) => painted.add(text);
                dispatchEvent(new Event('resize'));""");
        browser.settle();
        return Stream.of(((String) browser.script("return [...painted].join(' ')")).split(" "))
                .filter(text -> text.matches("1[0-4]\\d\\d"))
                .toList();
    }

    /** Each batch gets a revision of its own. */
    private static void tell(String story) {
        for (Batch batch : BatchJson.readAll(story)) {
            plant.send(batch);
            plant.awaitSchedule(batch.batchId());
        }
    }

    /** Gives the details of what is at this point of the chart, once they hold the expected words. */
    private static String pointAt(int x, int y, String expected) {
        Point chart = browser.find("#chart").getLocation();
        browser.actions().moveToLocation(chart.x + x, chart.y + y).perform();
        return browser.await("#details", expected);
    }

    /** Gives the stretch of time that the chart shows. */
    private static String openLine(String lineId) {
        browser.open(proxy.address() + "#/lines/" + lineId);
        return browser.await("#range", ":");
    }

    /** Not with sendKeys, which first takes the focus away from everything. */
    private static void tabIntoTheChart() {
        browser.script("document.getElementById('fit').focus()");
        press(Keys.TAB);
    }

    private static void press(Keys key) {
        browser.actions().sendKeys(key).perform();
    }

    private static Sequence spread(String name, int direction) {
        PointerInput finger = new PointerInput(PointerInput.Kind.TOUCH, name);
        Origin chart = Origin.fromElement(browser.find("#chart"));
        return new Sequence(finger, 0)
                .addAction(finger.createPointerMove(Duration.ZERO, chart, 40 * direction, 0))
                .addAction(finger.createPointerDown(0))
                .addAction(finger.createPointerMove(Duration.ofMillis(100), chart, 200 * direction, 0))
                .addAction(finger.createPointerUp(0));
    }

    /** Short runs from 06:00 to 06:20; long, after a changeover, from 06:15 to 07:15. */
    private static Batch oven() {
        LineSetup line = Samples.flowLine(
                List.of("mix", "bake"),
                Objective.TOTAL_FLOWTIME,
                Tracking.PLAN,
                0,
                List.of(new Changeover("mix", "wheat", "rye", 300)),
                List.of(new Downtime("mix", START.plusSeconds(3_000), START.plusSeconds(3_600))));
        List<Order> orders = List.of(
                new Order("long", "rye", null, START.plusSeconds(3_300), 1, operations(1_800)),
                new Order("short", "wheat", null, null, 1, operations(600)));
        return new Batch("oven-1", "oven", START, line, orders, List.of("ghost"), List.of(), 1_000L);
    }

    private static List<Operation> operations(long seconds) {
        return List.of(new Operation("mix", seconds, 0), new Operation("bake", seconds, 0));
    }
}
