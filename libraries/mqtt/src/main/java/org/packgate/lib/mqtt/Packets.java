package org.packgate.lib.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/**
 * What Paho reads: the broker's packets, each checked first. Paho allocates whatever length a
 * packet claims, and drops the connection over a topic that it dislikes, which a persistent session
 * would send again for ever. Such a message is read past, and a small stand-in with the same packet
 * identifier takes its place, so that it is acknowledged in its turn.
 */
final class Packets {
  /**
   * A stand-in's topic, which no real message can have. Its payload is the reason, a line break and
   * the real topic.
   */
  static final String STAND_IN = "#";

  private static final int CONNACK = 0x20;
  private static final int PUBLISH = 3;
  private static final int TLS_ALERT = 0x15;
  private static final int OTHER_LIMIT_BYTES = 1024;

  private final DataInputStream in;
  private final int limitBytes;
  private final Meter meter;
  private boolean greeted;

  Packets(InputStream in, int limitBytes, Meter meter) {
    this.in = new DataInputStream(in);
    this.limitBytes = limitBytes;
    this.meter = meter;
  }

  /**
   * Whether Paho takes this as a string. It refuses more than MQTT does: all from U+FDD0 up, emoji
   * too.
   */
  static boolean isSendable(String text) {
    return text.chars()
        .noneMatch(
            c -> Character.isISOControl(c) || Character.isSurrogate((char) c) || c >= 0xFDD0);
  }

  boolean isGreeted() {
    return greeted;
  }

  byte[] next() throws IOException {
    int first = in.readUnsignedByte();
    if (!greeted && first != CONNACK) {
      throw new LinkException(
          first == TLS_ALERT
              ? "it speaks TLS on this port; start the address with ssl://"
              : "it does not answer in MQTT; check the port");
    }
    greeted = true;
    int length = length();
    if (first >> 4 == PUBLISH) {
      return publish(first, length);
    }
    if (length > OTHER_LIMIT_BYTES) {
      throw malformed();
    }
    return packet(first, bytes(length));
  }

  private byte[] publish(int first, int length) throws IOException {
    int topicLength = in.readUnsignedShort();
    int identifierLength = (first & 6) == 0 ? 0 : 2;
    int size = length - 2 - topicLength - identifierLength;
    if (size < 0) {
      throw malformed();
    }
    byte[] name = bytes(topicLength);
    byte[] identifier = bytes(identifierLength);
    String topic = new String(name, UTF_8);
    boolean readable = isSendable(topic) && !topic.equals(STAND_IN);
    if (readable && size <= limitBytes) {
      return packet(
          first,
          new byte[] {(byte) (topicLength >> 8), (byte) topicLength},
          name,
          identifier,
          bytes(size));
    }
    byte[] scrap = new byte[8192];
    for (int left = size; left > 0; left -= scrap.length) {
      in.readFully(scrap, 0, Math.min(left, scrap.length));
    }
    meter.countSkipped();
    String reason =
        readable
            ? "has " + size + " bytes, over the limit of " + limitBytes
            : "has a topic that cannot be read";
    return packet(
        first,
        new byte[] {0, 1},
        STAND_IN.getBytes(UTF_8),
        identifier,
        (reason + "\n" + topic).getBytes(UTF_8));
  }

  private int length() throws IOException {
    int length = 0;
    for (int digits = 1; digits <= 4; digits++) {
      int digit = in.readUnsignedByte();
      length |= (digit & 0x7F) << (7 * (digits - 1));
      if (digit < 0x80) {
        meter.countMqtt(1L + digits + length);
        return length;
      }
    }
    throw malformed();
  }

  private byte[] bytes(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return bytes;
  }

  private static byte[] packet(int first, byte[]... parts) {
    int length = 0;
    for (byte[] part : parts) {
      length += part.length;
    }
    ByteArrayOutputStream packet = new ByteArrayOutputStream(length + 5);
    packet.write(first);
    for (; length > 0x7F; length >>= 7) {
      packet.write(length | 0x80);
    }
    packet.write(length);
    for (byte[] part : parts) {
      packet.writeBytes(part);
    }
    return packet.toByteArray();
  }

  private static LinkException malformed() {
    return new LinkException("it sent a malformed packet");
  }
}
