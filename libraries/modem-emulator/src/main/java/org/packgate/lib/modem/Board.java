package org.packgate.lib.modem;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** What the module's parts share: one lock, one timer, the serial output and the waiting faults. */
final class Board {
  final Conditions conditions;
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(
          1, task -> daemon(task, "modem-emulator"), new ThreadPoolExecutor.DiscardPolicy());
  private final Set<Fault> armed = EnumSet.noneOf(Fault.class);
  private volatile Consumer<byte[]> output = bytes -> {};
  private int life;

  Board(Conditions conditions) {
    this.conditions = conditions;
  }

  static Thread daemon(Runnable task, String name) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }

  void wire(Consumer<byte[]> host) {
    output = host;
  }

  void emit(byte[] bytes) {
    output.accept(bytes);
  }

  void say(String... lines) {
    for (String line : lines) {
      emit(("\r\n" + line + "\r\n").getBytes(ISO_8859_1));
    }
  }

  long pacedNanos(double seconds) {
    return (long) (seconds * conditions.pace() * 1e9);
  }

  /** After one of the module's own delays, unless it restarts first. */
  void after(double seconds, Runnable task) {
    int born = life;
    at(
        System.nanoTime() + pacedNanos(seconds),
        () -> {
          if (life == born) {
            task.run();
          }
        });
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for a task.
  void at(long nanoTime, Runnable task) {
    timer.schedule(
        () -> {
          synchronized (this) {
            task.run();
          }
        },
        nanoTime - System.nanoTime(),
        TimeUnit.NANOSECONDS);
  }

  void forgetTimers() {
    life++;
  }

  void arm(Fault fault) {
    armed.add(fault);
  }

  /** True once for each time that the fault was armed. */
  boolean strikes(Fault fault) {
    return armed.remove(fault);
  }

  boolean isArmed() {
    return !armed.isEmpty();
  }

  void close() {
    timer.shutdownNow();
  }
}
