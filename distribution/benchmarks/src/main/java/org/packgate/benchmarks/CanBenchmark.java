package org.packgate.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.packgate.lib.can.CanLog;
import org.packgate.lib.can.Dbc;
import org.packgate.lib.can.Frame;
import org.packgate.lib.can.IdTable;
import org.packgate.lib.can.Message;
import org.packgate.lib.can.Signal;

/** Looks up a frame's message and decodes all its signals. One operation is one frame. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class CanBenchmark {
  private static final int MADE_FRAMES = 10_000;

  @Param("config/presets/bmw-i3.dbc")
  public String dbc = "";

  /** Its frames that the DBC file knows, at their full length, are used; if empty, random ones. */
  @Param("")
  public String log = "";

  /** Where to write the frames for canmatrix-rate.py; nowhere if empty. */
  @Param("")
  public String save = "";

  private IdTable<Signal[]> signals = new IdTable<>(Map.of());
  private Frame[] frames = {};
  private int next;

  @Setup
  public void load() throws IOException {
    Map<Integer, Message> messages = new TreeMap<>();
    Map<Integer, Signal[]> byId = new HashMap<>();
    for (Message message : Dbc.read(Path.of(dbc), System.err::println).messages()) {
      messages.put(message.id(), message);
      byId.put(message.id(), message.signals().toArray(Signal[]::new));
    }
    signals = new IdTable<>(byId);
    frames =
        (log.isEmpty() ? made(List.copyOf(messages.values())) : recorded(messages))
            .toArray(Frame[]::new);
    if (!save.isEmpty()) {
      Files.write(Path.of(save), Arrays.stream(frames).map(Frame::toString).toList());
    }
  }

  private static List<Frame> made(List<Message> messages) {
    Random random = new Random(1);
    List<Frame> made = new ArrayList<>();
    while (made.size() < MADE_FRAMES) {
      Message message = messages.get(random.nextInt(messages.size()));
      Frame frame = new Frame().begin(message.id());
      random.ints(message.bytes()).forEach(frame::add);
      made.add(frame);
    }
    return made;
  }

  private List<Frame> recorded(Map<Integer, Message> messages) throws IOException {
    List<Frame> known = new ArrayList<>();
    try (CanLog in = new CanLog(Path.of(log), damagedLine -> {})) {
      for (Frame frame = new Frame(); in.next(frame); frame = new Frame()) {
        Message message = messages.get(frame.id());
        if (message != null && message.bytes() == frame.length()) {
          known.add(frame);
        }
      }
    }
    return known;
  }

  @Benchmark
  public void decodeFrame(Blackhole values) {
    Frame frame = frames[next];
    next = next + 1 == frames.length ? 0 : next + 1;
    for (Signal signal : Objects.requireNonNull(signals.get(frame.id()))) {
      if (signal.isIn(frame)) {
        values.consume(signal.value(frame));
      }
    }
  }
}
