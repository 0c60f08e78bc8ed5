package org.packgate.acquisition.serial;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;

/** Finds binary frames in a stream, even those that begin inside a torn one. */
final class FrameScanner {
  private final Board board;
  private final Consumer<ByteBuffer> frames;
  private final byte[] held = new byte[Board.LONGEST_FRAME];
  private int size;
  private boolean inDamage;
  private int skipped;

  FrameScanner(Board board, Consumer<ByteBuffer> frames) {
    this.board = board;
    this.frames = frames;
  }

  void accept(byte next) {
    held[size++] = next;
    scan(false);
  }

  /** No more will come, so a frame that is still open is torn. Returns the stretches of damage. */
  int finish() {
    scan(true);
    return skipped;
  }

  private void scan(boolean ended) {
    while (size > 0) {
      boolean starts = held[0] == board.startByte();
      int length = size < Board.HEADER ? Board.HEADER : board.frameLength(held);
      if (starts && size < length && !ended) {
        return;
      }
      boolean sound = starts && size >= length && board.isSound(held, length);
      if (sound) {
        frames.accept(ByteBuffer.wrap(Arrays.copyOf(held, length)));
      } else if (!inDamage) {
        skipped++;
      }
      inDamage = !sound;
      int used = sound ? length : 1;
      size -= used;
      System.arraycopy(held, used, held, 0, size);
    }
  }
}
