package org.packgate.acquisition.serial;

import org.packgate.api.sample.Sample;

/** The protocol of a device that sends its readings unasked. */
interface Talker {
  /** Hears what a talker makes of its bytes. */
  interface Audience {
    void reading(Sample readings);

    void damaged();
  }

  /** Takes the next byte, from 0 to 255. */
  void accept(int next, Audience audience);
}
