package org.packgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Optional;
import org.packgate.cli.gateway.RunCommand;

/**
 * The entry for {@code run}. A plain command line starts the gateway without the parser, whose
 * classes would stay in memory for good; any other goes to {@link Packgate}.
 */
public final class QuickStart {
  private QuickStart() {}

  public static void main(String[] args) throws InterruptedException {
    Optional<RunCommand> run = RunCommand.ofPlain(List.of(args));
    if (run.isEmpty()) {
      Packgate.main(args);
      return;
    }
    useUtf8();
    try {
      StopSignal.exit(run.get().call());
    } catch (IOException e) {
      System.err.println("packgate: " + Packgate.explain(e));
      StopSignal.exit(1);
    } catch (RuntimeException e) {
      // Felix's threads would keep the process alive.
      Thread.currentThread()
          .getUncaughtExceptionHandler()
          .uncaughtException(Thread.currentThread(), e);
      StopSignal.exit(1);
    }
  }

  static void useUtf8() {
    System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8));
    System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
  }
}
