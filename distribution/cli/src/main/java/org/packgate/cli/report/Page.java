package org.packgate.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** One HTML file with no script and no outside request. Whatever it is given stays text. */
public final class Page {
  private final String title;
  private final StringBuilder body = new StringBuilder();

  public Page(String title) {
    this.title = title;
  }

  public Page heading(String text) {
    body.append("<h2>").append(escape(text)).append("</h2>\n");
    return this;
  }

  public Page paragraph(String text) {
    body.append("<p>").append(escape(text)).append("</p>\n");
    return this;
  }

  /** The first row is the header. */
  public Page table(List<List<String>> rows) {
    body.append("<div><table>");
    for (int row = 0; row < rows.size(); row++) {
      String tag = row == 0 ? "th" : "td";
      body.append(
          rows.get(row).stream()
              .map(cell -> "<" + tag + ">" + escape(cell) + "</" + tag + ">")
              .collect(Collectors.joining("", "<tr>", "</tr>\n")));
    }
    body.append("</table></div>\n");
    return this;
  }

  public Page plot(Plot plot) {
    body.append(plot.html());
    return this;
  }

  public void write(Path file) throws IOException {
    String style;
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
      style = new String(in.readAllBytes(), UTF_8);
    }
    Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
    Files.writeString(
        file,
        """
        <!doctype html>
        <html lang="en"><head><meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>%1$s</title><style>%2$s</style></head>
        <body><h1>%1$s</h1>
        %3$s</body></html>
        """
            .formatted(escape(title), style, body));
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
