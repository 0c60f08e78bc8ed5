package org.packgate.lib.can;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A message whose DBC file is still being read. */
final class MessageDraft {
  private static final int MOST_SIGNALS = 5000;
  private static final int DEEPEST_MULTIPLEXING = 8;

  final int line;
  private final int id;
  private final String name;
  private final int bytes;
  private final List<Signal> signals = new ArrayList<>();
  private final Map<String, Signal> byName = new HashMap<>();
  private final Map<Signal, Long> pages = new LinkedHashMap<>();
  private @Nullable Signal selector;
  double periodSeconds = Double.NaN;

  MessageDraft(int line, int id, String name, int bytes) {
    this.line = line;
    this.id = id;
    this.name = name;
    this.bytes = bytes;
  }

  /** Adds a signal with its mark: none, {@code M}, {@code m3} or {@code m3M}. */
  void add(Signal signal, String mark) {
    if (signals.size() == MOST_SIGNALS) {
      throw new BadLineException("a message has at most " + MOST_SIGNALS + " signals");
    }
    if (mark.equals("M")) {
      selector = selector == null ? signal : selector;
    } else if (mark.startsWith("m")) {
      pages.put(
          signal,
          Words.whole(
              mark.substring(1, mark.length() - (mark.endsWith("M") ? 1 : 0)), 10, Long.MAX_VALUE));
    } else if (!mark.isEmpty()) {
      throw BadLineException.notA("a multiplexing mark", mark);
    }
    signals.add(signal);
    byName.putIfAbsent(signal.name(), signal);
  }

  Signal signal(String signalName) {
    Signal signal = byName.get(signalName);
    if (signal == null) {
      throw BadLineException.notA("a signal of " + name, signalName);
    }
    return signal;
  }

  /** Extended multiplexing, which goes before a signal's mark. */
  void multiplex(Signal signal, Signal by, List<Signal.Range> ranges) {
    if (leadsTo(by, signal)) {
      throw new BadLineException(signal.name() + " would multiplex itself");
    }
    signal.multiplexBy(by, ranges);
    pages.remove(signal);
  }

  private static boolean leadsTo(Signal from, Signal to) {
    for (Signal step = from; step != null; step = step.multiplexer()) {
      if (step.equals(to)) {
        return true;
      }
    }
    return false;
  }

  /** Holds the signals that no message has; no frame can carry its identifier. */
  boolean isPlaceholder() {
    return (id & ~Frame.EXTENDED) > Frame.LAST_EXTENDED_ID;
  }

  boolean holds(Bits bits) {
    return isPlaceholder() || bits.bytesNeeded() <= bytes;
  }

  Message finish(Consumer<String> warnings) {
    if (selector != null) {
      for (Map.Entry<Signal, Long> page : pages.entrySet()) {
        if (!leadsTo(selector, page.getKey())) {
          page.getKey()
              .multiplexBy(selector, List.of(new Signal.Range(page.getValue(), page.getValue())));
        }
      }
    } else if (!pages.isEmpty() && !isPlaceholder()) {
      warnings.accept(
          name + " has multiplexed signals but no multiplexer; they are read from every frame");
    }
    List<Signal> kept =
        signals.stream().filter(signal -> depth(signal) <= DEEPEST_MULTIPLEXING).toList();
    if (kept.size() < signals.size()) {
      warnings.accept(
          name
              + " has signals under more than "
              + DEEPEST_MULTIPLEXING
              + " multiplexers; they are left out");
    }
    return new Message(id, name, bytes, periodSeconds, kept);
  }

  private static int depth(Signal signal) {
    int depth = 0;
    for (Signal step = signal.multiplexer(); step != null; step = step.multiplexer()) {
      depth++;
    }
    return depth;
  }
}
