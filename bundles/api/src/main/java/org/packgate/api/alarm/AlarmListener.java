package org.packgate.api.alarm;

import org.osgi.annotation.versioning.ConsumerType;

/** A service that hears of alarms at once, however far behind the pipeline's other stages are. */
@ConsumerType
public interface AlarmListener {
  /** Called when the listener is found, and at each change, from any thread. It must not wait. */
  void alarmsChanged(Alarms alarms);
}
