package org.packgate.cli.demo;

import java.util.Locale;

/**
 * The story's lines, above a live line that is redrawn on a terminal and printed once a second into
 * a pipe.
 */
final class Screen {
  private final boolean terminal = Boolean.getBoolean("packgate.terminal");
  private long shownSecond;

  void say(String line) {
    System.out.println((terminal ? "\r\033[K" : "") + line);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not among our dependencies.
  void chapter(String format, Object... figures) {
    say("* " + String.format(Locale.ROOT, format, figures));
  }

  void show(Look look, boolean last) {
    if (terminal) {
      // Line wrap is off while drawing, or a narrow terminal would scroll. The cursor goes back, so
      // that a warning overwrites the line.
      System.out.print("\r\033[?7l" + LiveLine.of(look) + "\033[K\033[?7h\r");
      System.out.flush();
    } else if (last || (long) look.seconds() > shownSecond) {
      shownSecond = (long) look.seconds();
      System.out.println(LiveLine.of(look));
    }
  }

  void end() {
    System.out.print(terminal ? "\n" : "");
  }
}
