package dev.nowait.gantt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.OrderState;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

class GanttSvgTest {
    @Test
    void drawsEveryKindOfMarkAndExplainsIt() throws Exception {
        Document svg = parse(new Schedules("oven-1", "mix", "bake")
                .order("A", "rye", OrderState.STARTED, -300, 600, 0, 0)
                .order("B", "wheat", OrderState.FROZEN, 600, 600, 300, 0)
                .order("C", "wheat", OrderState.PLANNED, 3_600, 600, 0, 120)
                .downtime(null, 1_800, 3_600));

        assertThat(select(svg, "//g[path/@class='started']/title"))
                .singleElement()
                .asString()
                .startsWith("A (rye)");
        assertThat(select(svg, "//g[path/@class='frozen']/title"))
                .singleElement()
                .asString()
                .startsWith("B");
        assertThat(select(svg, "//g[path/@class='changeover']/title"))
                .singleElement()
                .asString()
                .startsWith("B");
        assertThat(select(svg, "//g[path/@class='late']/title"))
                .singleElement()
                .asString()
                .endsWith("2 min late");
        assertThat(select(svg, "//g[path/@class='downtime']/title"))
                .containsExactly("Downtime of the whole line, 2026-01-05T06:30:00Z to 2026-01-05T07:00:00Z");
        assertThat(select(svg, "//text"))
                .contains("mix", "bake", "06:30", "5 Jan 2026", "rye", "wheat")
                .contains("Started", "Frozen", "Late", "Changeover", "Downtime");
    }

    @Test
    void barsLieWhereTheAxisSaysTheyDo() throws Exception {
        Document svg = parse(new Schedules("a", "mix").order("A", 0, 1_800).order("B", 1_800, 1_800));

        String halfPast = select(svg, "//text[.='06:30']/@x").getFirst();
        assertThat(select(svg, "//g[@class='order']/path/@d").get(1)).startsWith("M" + halfPast + " ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<b>R&D</b>", "=1+1", "'\"]]>", "%s 100%", "炉 🥐"})
    void aNameStaysText(String name) throws Exception {
        Document svg = parse(new Schedules(name, name)
                .order(name, name, OrderState.PLANNED, 0, 60, 0, 0)
                .order("B", "rye", OrderState.PLANNED, 60, 60, 0, 0)
                .downtime(name, 0, 1));

        assertThat(select(svg, "//text")).filteredOn(name::equals).hasSize(4);
        assertThat(select(svg, "//b")).isEmpty();
    }

    @Test
    void aNarrowBarKeepsItsOrdersNumber() throws Exception {
        Document svg =
                parse(new Schedules("a", "mix").order("Rye loaf 1041", 0, 40).order("Rolls 7", 40, 1_000));

        assertThat(select(svg, "//g[@class='order']/text")).containsExactly("1041", "Rolls 7");
    }

    @Test
    void charactersThatXmlCannotHoldAreReplaced() throws Exception {
        String name = "a" + (char) 0 + (char) 0x1b + (char) 0xD800 + (char) 0xFFFF + "z";

        assertThat(select(parse(new Schedules("a", name)), "//text[@class='stage']"))
                .containsExactly("a" + Character.toString(0xFFFD).repeat(4) + "z");
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 3, 100, 5_000, 90_000, 3_000_000, 31_000_000, 3_000_000_000L})
    void theAxisHasAHandfulOfTicksAtAnyScale(long seconds) throws Exception {
        Document svg = parse(new Schedules("a", "mix").order("A", 0, seconds));

        assertThat(select(svg, "//text[@class='tick']")).hasSizeBetween(2, 13);
    }

    @Test
    void theLargestLineIsDrawnWholeInAFewMegabytes() {
        var line =
                new Schedules("a", IntStream.range(0, 20).mapToObj(i -> "s" + i).toArray(String[]::new));
        IntStream.range(0, 5_000).forEach(i -> line.order("order-" + i, i * 60L, 60));

        String svg = GanttSvg.draw(line.build());

        assertThat(svg.length()).isLessThan(4_000_000);
        assertThat(svg.lines().filter(text -> text.startsWith("<title>order-")).count())
                .isEqualTo(5_000);
    }

    @Test
    void aFlexibleLineHasARowForEachMachineByStage() throws Exception {
        Document svg = parse(Stories.last(Stories.FLEXIBLE));

        assertThat(select(svg, "//text[@class='stage']"))
                .containsExactly("mix", "baker", "room", "deck oven", "rack oven");
        assertThat(select(svg, "//text[@class='caption']"))
                .containsExactly("pack, shape", "proof · peak 2 of 1,000", "bake", "bake");
        assertThat(select(svg, "//g[@class='order'][path/@class='wait'][path/@class='stretch']/title")
                        .getFirst())
                .contains("customer: <b>R&D</b>", "06:20 shape on baker, 10 min, wait 10 min", "stretch 10 min");
        assertThat(select(svg, "//text")).contains("Wait", "Stretch", "Downtime", "Off shift");
    }

    @Test
    void aDowntimeLiesOnTheRowsThatItStops() throws Exception {
        Document svg = parse(Stories.last(Stories.FLEXIBLE));
        String baker = " 162h";
        String deckOven = " 260h";

        assertThat(select(svg, "//g[contains(title, 'of deck oven')]/path/@d").getFirst())
                .containsOnlyOnce("M")
                .contains(deckOven, "v40h");
        assertThat(select(svg, "//g[contains(title, 'of pack')]/path/@d").getFirst())
                .containsOnlyOnce("M")
                .contains(baker, "v13.33h");
        assertThat(select(svg, "//path[@class='off-shift']/@d").getFirst())
                .containsOnlyOnce("M")
                .contains(baker, "v40h");
    }

    @Test
    void aBadDayIsDrawnForWhatItIs() throws Exception {
        Document svg = parse(Stories.last(Stories.BREAKDOWN));

        assertThat(select(svg, "//g[path/@class='pause']/title").getFirst())
                .startsWith("A")
                .contains("reopened", "paused 2 h 35 min");
        assertThat(select(svg, "//g[path/@class='forced-wait']/title").getFirst())
                .startsWith("B")
                .contains("forced wait 2 h 35 min");
        assertThat(select(svg, "//text"))
                .contains("Paused", "Forced wait", "Reopened", "Off shift")
                .doesNotContain("Wait");
        assertThat(select(parse(Stories.last(Stories.OVERRUN)), "//g[path/@class='overrun']/title")
                        .getFirst())
                .contains("overrun 2 h 10 min");
    }

    @Test
    void aFullRoomStaysLowAndARemovedMachineKeepsItsWork() throws Exception {
        Schedules line = new Schedules("a", "proof").machine("room", 1_000).orderOn("old rack", "left over", 0, 60);
        IntStream.range(0, 2_000).forEach(n -> line.orderOn("room", "dough-" + n, n, 1_000));

        Document svg = parse(line);

        assertThat(select(svg, "//text[@class='caption']"))
                .containsExactly("proof · peak 1,000 of 1,000", "proof · removed");
        assertThat(Double.parseDouble(select(svg, "/svg/@height").getFirst())).isLessThan(600);
        assertThat(select(svg, "//g[@class='order']/path/@d")).hasSize(2_001).doesNotHaveDuplicates();
    }

    private static Document parse(Schedules line) throws Exception {
        return parse(line.build());
    }

    private static Document parse(Schedule schedule) throws Exception {
        byte[] svg = GanttSvg.draw(schedule).getBytes(UTF_8);
        return DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(new ByteArrayInputStream(svg));
    }

    private static List<String> select(Document svg, String path) throws Exception {
        var nodes = (NodeList) XPathFactory.newDefaultInstance().newXPath().evaluate(path, svg, XPathConstants.NODESET);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> nodes.item(i).getTextContent())
                .toList();
    }
}
