package org.packgate.cli.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Traces on shared axes, as inline SVG. */
public final class Plot {
  /** How a trace is drawn. */
  public enum Style {
    LINE,
    BAND,
    DOTS,
    REFERENCE
  }

  private static final int WIDTH = 900;
  private static final int HEIGHT = 270;
  private static final int COLOURS = 7;

  private record Series(String name, Trace trace, Style style, String colour) {
    DoubleStream ys() {
      return trace.points().stream()
          .flatMapToDouble(
              point ->
                  style == Style.BAND
                      ? DoubleStream.of(point.low(), point.high())
                      : DoubleStream.of(point.y()));
    }
  }

  private final String title;
  private final String xLabel;
  private final double xUnit;
  private final List<Series> series = new ArrayList<>();
  private int coloursUsed;

  /** {@code xUnit} is how much of a trace's x makes one of the label's unit. */
  public Plot(String title, String xLabel, double xUnit) {
    this.title = title;
    this.xLabel = xLabel;
    this.xUnit = xUnit;
  }

  public Plot add(String name, Trace trace, Style style) {
    String colour = style == Style.REFERENCE ? "ink" : "c" + coloursUsed++ % COLOURS;
    if (!trace.points().isEmpty()) {
      series.add(new Series(name, trace, style, colour));
    }
    return this;
  }

  /** Empty if there is nothing to draw. */
  String html() {
    if (series.isEmpty()) {
      return "";
    }
    Axis x =
        Axis.covering(
            series.stream()
                .flatMap(each -> each.trace().points().stream())
                .mapToDouble(point -> point.x() / xUnit)
                .summaryStatistics(),
            12,
            56,
            WIDTH - 20);
    Axis y =
        Axis.covering(
            series.stream().flatMapToDouble(Series::ys).summaryStatistics(), 7, HEIGHT - 42, 10);
    StringBuilder html = new StringBuilder("<figure><figcaption><b>" + Page.escape(title) + "</b>");
    if (series.size() > 1) {
      series.forEach(
          each ->
              html.append(
                  format(
                      "<span><i class=\"%s\"></i>%s</span>",
                      each.colour(), Page.escape(each.name()))));
    }
    html.append(
        format(
            "</figcaption><div><svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">",
            WIDTH, HEIGHT, Page.escape(title)));
    for (double tick : y.ticks()) {
      html.append(
          format(
              "<path class=\"grid\" d=\"M%.0f %.1fH%.0f\"/><text x=\"%.0f\" y=\"%.1f\" text-anchor=\"end\">%s</text>",
              x.startPixel(),
              y.pixel(tick),
              x.endPixel(),
              x.startPixel() - 8,
              y.pixel(tick) + 4,
              y.label(tick)));
    }
    for (double tick : x.ticks()) {
      html.append(
          format(
              "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>",
              x.pixel(tick), HEIGHT - 24, x.label(tick)));
    }
    html.append(
        format(
            "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">%s</text>",
            WIDTH / 2, HEIGHT - 5, Page.escape(xLabel)));
    series.forEach(each -> html.append(draw(each, x, y)));
    return html.append("</svg></div></figure>\n").toString();
  }

  private String draw(Series each, Axis x, Axis y) {
    List<Trace.Point> points = each.trace().points();
    if (each.style() == Style.DOTS) {
      return path(
          "dots " + each.colour(),
          "M" + String.join("h0M", places(points, Trace.Point::y, x, y)) + "h0");
    }
    String band = "";
    if (each.style() == Style.BAND) {
      List<String> back = places(points, Trace.Point::low, x, y);
      Collections.reverse(back);
      band =
          path(
              "band " + each.colour(),
              "M"
                  + String.join(" ", places(points, Trace.Point::high, x, y))
                  + " "
                  + String.join(" ", back));
    }
    return band
        + path(
            "line " + each.colour(), "M" + String.join(" ", places(points, Trace.Point::y, x, y)));
  }

  private List<String> places(
      List<Trace.Point> points, ToDoubleFunction<Trace.Point> value, Axis x, Axis y) {
    return points.stream()
        .map(
            point ->
                tenths(x.pixel(point.x() / xUnit))
                    + ","
                    + tenths(y.pixel(value.applyAsDouble(point))))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static double tenths(double pixel) {
    return Math.round(10 * pixel) / 10.0;
  }

  private static String path(String classes, String steps) {
    return "<path class=\"" + classes + "\" d=\"" + steps + "\"/>";
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
