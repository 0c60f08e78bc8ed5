package org.packgate.lib.live.poll;

/** Monotonic time, which a test can replace. */
public interface Clock {
  Clock SYSTEM =
      new Clock() {
        @Override
        public double seconds() {
          return System.nanoTime() / 1e9;
        }

        @Override
        public void sleep(double seconds) throws InterruptedException {
          Thread.sleep((long) (seconds * 1000));
        }
      };

  double seconds();

  void sleep(double seconds) throws InterruptedException;
}
