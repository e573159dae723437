package downwind.reports.writer;

import downwind.reports.document.Block;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A plot as SVG. It measures no text, so it needs no fonts on the machine that writes it. */
public final class SvgPlot {
    private static final int WIDTH = 480;
    private static final int LEFT = 74;
    private static final int RIGHT = WIDTH - 14;
    private static final int TOP = 30;
    private static final int BOTTOM = 290;
    private static final int LEGEND_ROW = 17;
    private static final double CHARACTER = 7.2;

    private final Block.Plot plot;
    private final Ticks x;
    private final Ticks y;
    private final StringBuilder svg = new StringBuilder();
    private int height = BOTTOM + 46;

    SvgPlot(Block.Plot plot) {
        this.plot = plot;
        x = Ticks.of(
                plot.x(),
                plot.series().stream().flatMap(series -> series.x().stream()).toList());
        y = Ticks.of(
                plot.y(),
                plot.series().stream().flatMap(series -> series.y().stream()).toList());
        frame();
        plot.series()
                .forEach(series -> draw(
                        series,
                        series.x().stream().map(this::across).toList(),
                        series.y().stream().map(this::up).toList()));
        legend();
    }

    /** A file with the plots two to a row. */
    public static void write(List<Block.Plot> plots, PrintWriter out) {
        List<SvgPlot> panels = plots.stream().map(SvgPlot::new).toList();
        int rowHeight = panels.stream().mapToInt(panel -> panel.height).max().orElseThrow();
        int width = WIDTH * Math.min(2, panels.size());
        int total = rowHeight * ((panels.size() + 1) / 2);
        out.printf(
                Locale.ROOT,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %1$d "
                        + "%2$d\">\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
                width,
                total);
        for (int i = 0; i < panels.size(); i++) {
            out.print(panels.get(i).element(" x=\"" + i % 2 * WIDTH + "\" y=\"" + i / 2 * rowHeight + "\""));
        }
        out.print("</svg>\n");
    }

    String element(String place) {
        return "<svg" + place + " width=\"" + WIDTH + "\" height=\"" + height + "\" viewBox=\"0 0 " + WIDTH + " "
                + height + "\" role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\">\n<title>"
                + MathMl.escape(plot.title()) + "</title>\n" + svg + "</svg>\n";
    }

    private double across(double value) {
        return LEFT + (RIGHT - LEFT) * x.share(value);
    }

    private double up(double value) {
        return BOTTOM - (BOTTOM - TOP) * y.share(value);
    }

    private static String number(double value) {
        return Double.toString(Math.round(10 * value) / 10.0);
    }

    private void text(double atX, double atY, String anchor, String more, String markup) {
        svg.append("<text x=\"")
                .append(number(atX))
                .append("\" y=\"")
                .append(number(atY))
                .append("\" text-anchor=\"")
                .append(anchor)
                .append('"')
                .append(more)
                .append('>')
                .append(markup)
                .append("</text>\n");
    }

    private void path(String data, String style) {
        svg.append("<path d=\"").append(data).append("\" ").append(style).append("/>\n");
    }

    private void frame() {
        x.marks().forEach((value, label) -> {
            path("M" + number(across(value)) + " " + TOP + "V" + BOTTOM, "stroke=\"#e6e6e6\"");
            text(across(value), BOTTOM + 17, "middle", "", label);
        });
        y.marks().forEach((value, label) -> {
            path("M" + LEFT + " " + number(up(value)) + "H" + RIGHT, "stroke=\"#e6e6e6\"");
            text(LEFT - 6, up(value) + 4, "end", "", label);
        });
        path("M" + LEFT + " " + TOP + "H" + RIGHT + "V" + BOTTOM + "H" + LEFT + "Z", "fill=\"none\" stroke=\"#333\"");
        text((LEFT + RIGHT) / 2.0, TOP - 11, "middle", " font-size=\"13\"", MathMl.escape(plot.title()));
        text(
                (LEFT + RIGHT) / 2.0,
                BOTTOM + 35,
                "middle",
                "",
                MathMl.escape(plot.x().label()));
        text(
                -(TOP + BOTTOM) / 2.0,
                14,
                "middle",
                " transform=\"rotate(-90)\"",
                MathMl.escape(plot.y().label()));
    }

    private void draw(Block.Series series, List<Double> xs, List<Double> ys) {
        boolean line = series.style() == Block.Style.LINE || series.style() == Block.Style.DASHED;
        String mark = series.style() == Block.Style.DOTS
                ? "m-1.5 0a1.5 1.5 0 1 0 3 0a1.5 1.5 0 1 0 -3 0"
                : switch (Math.floorMod(series.colour(), 4)) {
                    case 0 -> "m-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0 -6.4 0";
                    case 1 -> "m-3 -3h6v6h-6z";
                    case 2 -> "m0 -4.2l3.8 6.6h-7.6z";
                    default -> "m0 -4.2l3.6 4.2l-3.6 4.2l-3.6 -4.2z";
                };
        String data = IntStream.range(0, xs.size())
                .mapToObj(i ->
                        (line && i > 0 ? "L" : "M") + number(xs.get(i)) + " " + number(ys.get(i)) + (line ? "" : mark))
                .collect(Collectors.joining());
        path(
                data,
                "stroke=\"#" + series.rgb() + "\" stroke-width=\"" + (line ? 1.3 : 1)
                        + "\" stroke-linejoin=\"round\" fill=\""
                        + (series.style() == Block.Style.POINTS ? "#" + series.rgb() : "none")
                        + (series.style() == Block.Style.DASHED ? "\" stroke-dasharray=\"5 4\"" : "\""));
    }

    private void legend() {
        double at = WIDTH;
        for (Block.Series series :
                plot.series().stream().filter(named -> !named.name().isEmpty()).toList()) {
            double length = 38 + CHARACTER * series.name().length();
            if (at + length > WIDTH) {
                at = LEFT;
                height += LEGEND_ROW;
            }
            double level = height - 14.0;
            boolean line = series.style() == Block.Style.LINE || series.style() == Block.Style.DASHED;
            draw(series, line ? List.of(at, at + 18) : List.of(at + 9), List.of(level, level));
            text(at + 23, level + 4, "start", "", MathMl.escape(series.name()));
            at += length;
        }
    }
}
