package org.packgate.lib.testing;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.packgate.api.sample.Sample;
import org.packgate.api.source.Feed;

/** A feed that keeps what it is given. */
public final class RecordingFeed implements Feed {
  public final BlockingQueue<Sample> samples = new LinkedBlockingQueue<>();
  public final BlockingQueue<String> faults = new LinkedBlockingQueue<>();
  public final AtomicLong skipped = new AtomicLong();

  @Override
  public void submit(Sample readings, double nextSeconds) {
    samples.add(readings);
  }

  @Override
  public void skipped(int count) {
    skipped.addAndGet(count);
  }

  @Override
  public void fail(String reason) {
    faults.add(reason);
  }

  @Override
  public void close() {}
}
