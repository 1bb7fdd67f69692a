package dev.nowait.bench;

import dev.nowait.bench.Trial.Contender;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;

/** Draws the mean gap to the best known against the time box, on log scales, for each of the largest sizes. */
final class QualityPlot {
    private static final List<String> COLOURS = List.of("#0072b2", "#009e73", "#d55e00");
    private static final int LEFT = 60;
    private static final int RIGHT = 560;
    private static final int TOP = 44;
    private static final int BOTTOM = 320;
    private static final int BOTTOM_DECADE = -3;

    private record Point(int series, int orders, boolean peer, Duration box, double gap) {}

    private final List<Point> points = new ArrayList<>();
    private final StringBuilder svg = new StringBuilder();
    private final double shortest;
    private final double longest;
    private final int topDecade;

    private QualityPlot(Trials trials) {
        List<Map.Entry<Integer, Trials>> sizes = List.copyOf(trials.bySize().entrySet());
        sizes = sizes.subList(Math.max(0, sizes.size() - COLOURS.size()), sizes.size());
        for (int series = 0; series < sizes.size(); series++) {
            for (Map.Entry<Contender, Trials> entry :
                    sizes.get(series).getValue().byContender().entrySet()) {
                Duration box = entry.getKey().box();
                OptionalDouble gap = entry.getValue().mean(Trial::aboveBest);
                if (box != null && gap.isPresent()) {
                    boolean peer = entry.getKey().solver().equals(Lkh.NAME);
                    points.add(new Point(series, sizes.get(series).getKey(), peer, box, gap.getAsDouble()));
                }
            }
        }
        points.sort(Comparator.comparing(Point::box));
        shortest = points.stream().mapToDouble(point -> log(point.box())).min().orElse(0) - 0.5;
        longest = points.stream().mapToDouble(point -> log(point.box())).max().orElse(0) + 0.2;
        double most =
                Math.max(0.1, points.stream().mapToDouble(Point::gap).max().orElse(0));
        topDecade = (int) Math.ceil(Math.log10(most));
    }

    static String draw(Trials trials) {
        return new QualityPlot(trials).draw();
    }

    private String draw() {
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 720 360' width='720' font-family='sans-serif' font-size='13' fill='#222'>");
        add("<rect width='720' height='360' fill='#fff'/>");
        add("<text x='%d' y='24' font-weight='bold'>Mean per cent above the best known, by time box</text>", LEFT);
        for (int decade = BOTTOM_DECADE; decade <= topDecade; decade++) {
            double y = y(Math.pow(10, decade));
            String label =
                    (decade == BOTTOM_DECADE ? "≤" : "") + Table.number(Math.pow(10, decade), Math.max(0, -decade));
            add("<path d='M%d %.1fH%d' stroke='#ddd'/>", LEFT, y, RIGHT);
            add("<text x='%d' y='%.1f' text-anchor='end'>%s</text>", LEFT - 8, y + 4, label);
        }
        points.stream()
                .map(Point::box)
                .distinct()
                .forEach(box -> add(
                        "<text x='%.1f' y='%d' text-anchor='middle'>%s</text>",
                        x(box), BOTTOM + 24, Table.seconds(box)));
        for (int series = 0; series < COLOURS.size(); series++) {
            drawSeries(series);
        }
        return svg.append("</svg>\n").toString();
    }

    private void drawSeries(int series) {
        String colour = COLOURS.get(series);
        Point last = null;
        for (Point point : points) {
            if (point.series() != series) {
                continue;
            }
            double x = x(point.box());
            double y = y(point.gap());
            if (point.peer()) {
                add("<path d='M%.1f %.1fl6 6-6 6-6-6z' fill='#fff' stroke='%s' stroke-width='2'/>", x, y - 6, colour);
                add(
                        "<text x='%.1f' y='%.1f' fill='%s'>%s, %d orders</text>",
                        x + 12, y + 4, colour, Lkh.NAME, point.orders());
                continue;
            }
            add("<circle cx='%.1f' cy='%.1f' r='4' fill='%s'/>", x, y, colour);
            if (last == null) {
                add(
                        "<text x='%.1f' y='%.1f' fill='%s' text-anchor='end'>%d orders</text>",
                        x - 10, y + 4, colour, point.orders());
            } else {
                add(
                        "<path d='M%.1f %.1fL%.1f %.1f' stroke='%s' stroke-width='2'/>",
                        x(last.box()), y(last.gap()), x, y, colour);
            }
            last = point;
        }
    }

    private double x(Duration box) {
        return LEFT + (RIGHT - LEFT) * (log(box) - shortest) / (longest - shortest);
    }

    private double y(double gap) {
        double decades = gap > 0 ? Math.max(0, Math.log10(gap) - BOTTOM_DECADE) : 0;
        return BOTTOM - (BOTTOM - TOP) * decades / (topDecade - BOTTOM_DECADE);
    }

    private static double log(Duration box) {
        return Math.log10((double) box.toMillis());
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency of the product.
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
