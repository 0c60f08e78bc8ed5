package org.packgate.lib.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.packgate.api.sample.Sample;
import org.packgate.api.source.Feed;
import org.packgate.lib.testing.RecordingFeed;

class LiveSourceTest {
  @Test
  void unpluggedDeviceIsRetriedWithBackOffReportedAndFreedOnClose() throws InterruptedException {
    RecordingFeed feed = new RecordingFeed();
    List<Long> pauses = new CopyOnWriteArrayList<>();
    AtomicBoolean closed = new AtomicBoolean();
    Device device =
        new Device() {
          @Override
          public void pump(Feed to) throws InterruptedException {
            to.submit(Sample.at(0).build(), 1);
            new CountDownLatch(1).await();
          }

          @Override
          public void close() {
            closed.set(true);
          }
        };
    LiveSource source =
        new LiveSource(
            feed,
            () -> {
              if (pauses.size() < 9) {
                throw new IOException("no such device");
              }
              return device;
            },
            pauses::add);
    assertThat(feed.samples.poll(30, TimeUnit.SECONDS)).isNotNull();
    source.close();
    assertThat(pauses)
        .containsExactly(250L, 500L, 1000L, 2000L, 4000L, 8000L, 16_000L, 30_000L, 30_000L);
    assertThat(feed.faults).hasSize(9).containsOnly("no such device");
    assertThat(closed).isTrue();
  }
}
