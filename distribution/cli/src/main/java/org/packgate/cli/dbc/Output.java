package org.packgate.cli.dbc;

import java.io.IOException;
import java.io.PrintStream;

/** Writes lines in blocks, and notices when nobody reads them any more, as behind {@code head}. */
final class Output {
  private static final int BLOCK = 32_768;
  private final PrintStream out;
  private final StringBuilder pending = new StringBuilder();

  Output(PrintStream out) {
    this.out = out;
  }

  void line(String line) throws IOException {
    if (pending.append(line).append('\n').length() > BLOCK) {
      flush();
    }
  }

  void flush() throws IOException {
    out.print(pending);
    pending.setLength(0);
    if (out.checkError()) {
      throw new IOException("the output is closed or full");
    }
  }
}
