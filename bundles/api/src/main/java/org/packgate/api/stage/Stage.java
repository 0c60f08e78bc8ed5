package org.packgate.api.stage;

import org.osgi.annotation.versioning.ConsumerType;
import org.packgate.api.sample.Sample;
import org.packgate.api.state.Stateful;

/** One step of the pipeline. One thread calls it at a time, and no call may take seconds. */
@ConsumerType
public interface Stage extends Stateful {
  void accept(Sample sample);
}
