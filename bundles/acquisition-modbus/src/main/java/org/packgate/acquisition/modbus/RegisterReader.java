package org.packgate.acquisition.modbus;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.ModbusIOException;
import com.ghgande.j2mod.modbus.ModbusSlaveException;
import com.ghgande.j2mod.modbus.msg.ExceptionResponse;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersRequest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.packgate.api.sample.Sample;
import org.packgate.api.source.Feed;
import org.packgate.lib.live.poll.Polled;

/** Fetches a map's registers. Functions 3 and 4, which read, are all that it can send. */
final class RegisterReader implements Polled {
  /** Acknowledged, busy, and a gateway whose device did not answer: all worth asking again. */
  private static final Set<Integer> PASSING = Set.of(5, 6, 11);

  private final Link link;
  private final RegisterMap map;

  RegisterReader(Link link, RegisterMap map) {
    this.link = link;
    this.map = map;
  }

  @Override
  public Optional<Sample> poll(Feed feed) throws IOException, InterruptedException {
    link.settle();
    Map<Span, int[]> words = new HashMap<>();
    for (Span span : map.reads()) {
      Optional<int[]> reply = read(span);
      if (reply.isEmpty()) {
        // An RTU reply does not name its registers, so a late one could pass for the next span's.
        feed.skipped(1);
        link.recover();
        return Optional.empty();
      }
      words.put(span, reply.get());
    }
    return Optional.of(map.decode(words));
  }

  private Optional<int[]> read(Span span) throws IOException, InterruptedException {
    ModbusRequest request =
        span.input()
            ? new ReadInputRegistersRequest(span.address(), span.count())
            : new ReadMultipleRegistersRequest(span.address(), span.count());
    request.setUnitID(span.unit());
    ModbusResponse response;
    try {
      response = link.ask(request);
    } catch (ModbusIOException | RuntimeException damaged) {
      // j2mod trusts the lengths in a frame, and runs off its buffers when they are wrong.
      return Optional.empty();
    }
    if (response.getUnitID() != span.unit()) {
      return Optional.empty();
    }
    if (response instanceof ExceptionResponse refusal
        && !PASSING.contains(refusal.getExceptionCode())) {
      throw refused(span, refusal.getExceptionCode());
    }
    if (response.getFunctionCode() != request.getFunctionCode()) {
      return Optional.empty();
    }
    ByteBuffer data = ByteBuffer.wrap(response.getMessage());
    if (data.limit() != 1 + 2 * span.count()) {
      return Optional.empty();
    }
    return Optional.of(
        IntStream.range(0, span.count())
            .map(i -> Short.toUnsignedInt(data.getShort(1 + 2 * i)))
            .toArray());
  }

  private static IOException refused(Span span, int code) {
    return new IOException(
        "refuses to read "
            + span
            + ": "
            + ModbusSlaveException.getMessage(code)
            + (code == Modbus.ILLEGAL_ADDRESS_EXCEPTION
                ? "; addresses start at 0, so a manual's 40001 is usually holding 0"
                : ""));
  }

  @Override
  public void close() throws IOException {
    link.close();
  }
}
