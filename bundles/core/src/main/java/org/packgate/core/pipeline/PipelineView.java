package org.packgate.core.pipeline;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.packgate.api.pack.Pack;
import org.packgate.api.sample.Sample;

/**
 * The pipeline at a glance.
 *
 * @param samples how many have been through the stages since the start
 * @param inUse by the last sample; with none yet, for a while after the start
 * @param waitingFor what must come before samples flow
 */
public record PipelineView(
    @Nullable Pack pack,
    String method,
    long samples,
    int queued,
    long dropped,
    @Nullable Sample sample,
    double sampleAgeSeconds,
    List<String> waitingFor,
    List<Place> stages,
    @Nullable Place playback,
    boolean inUse,
    Trial.@Nullable Vitals trial,
    Shadow.@Nullable Differences shadow) {
  /** A stage or a playback, with why it is set aside if it is. */
  public record Place(String name, Class<?> provider, @Nullable String failure, boolean finished) {}
}
