package org.packgate.uplink.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.packgate.lib.telemetry.Payloads;

/** A broker's manner that acknowledges everything, and keeps what it heard in order. */
final class ListeningBroker implements FakeBroker.Manner {
  record Heard(String topic, ByteBuffer payload) {
    String text() {
      return new String(payload.array(), UTF_8);
    }
  }

  final List<Heard> heard = new CopyOnWriteArrayList<>();

  /** Sent after each subscription, by topic. */
  final Map<String, byte[]> retained = new TreeMap<>();

  volatile boolean down;
  volatile boolean refusesSubscriptions;

  @Override
  public void serve(Socket caller) throws IOException {
    DataInputStream in = new DataInputStream(caller.getInputStream());
    OutputStream out = caller.getOutputStream();
    while (!down) {
      int type = in.readUnsignedByte() >> 4;
      byte[] body = FakeBroker.body(in);
      if (type == 1) {
        out.write(new byte[] {0x20, 2, 0, 0});
      } else if (type == 3) {
        int end = 2 + body[1];
        heard.add(
            new Heard(
                new String(body, 2, body[1], UTF_8).replace("packgate/van/", ""),
                ByteBuffer.wrap(Arrays.copyOfRange(body, end + 2, body.length))));
        out.write(new byte[] {0x40, 2, body[end], body[end + 1]});
      } else if (type == 10) {
        out.write(new byte[] {(byte) 0xB0, 2, body[0], body[1]});
      } else if (type == 8) {
        out.write(
            new byte[] {
              (byte) 0x90, 3, body[0], body[1], (byte) (refusesSubscriptions ? 0x80 : 1)
            });
        for (Map.Entry<String, byte[]> message : retained.entrySet()) {
          publish(new DataOutputStream(out), message.getKey(), message.getValue());
        }
      }
    }
  }

  private static void publish(DataOutputStream out, String topic, byte[] payload)
      throws IOException {
    out.write(0x31);
    for (int left = 2 + topic.length() + payload.length; left > 0; left >>= 7) {
      out.write((left & 127) | (left > 127 ? 128 : 0));
    }
    out.writeUTF(topic);
    out.write(payload);
  }

  List<String> texts(String topic) {
    return heard.stream().filter(each -> each.topic().equals(topic)).map(Heard::text).toList();
  }

  List<Map<String, Object>> records(String topic) {
    List<Map<String, Object>> records = new ArrayList<>();
    for (Heard each : heard) {
      try {
        if (each.topic().equals(topic)) {
          records.addAll(Payloads.decode("van", each.payload().array()));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return records;
  }
}
