package org.packgate.api.stage;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * The service that a bundle registers to add a stage. Mark it with {@link ProvidesStage} too.
 *
 * <p>The provider holds settings and no learned state. The core starts a stage when the provider
 * comes or the pack's settings change, and saves and closes it when the provider goes.
 */
@ConsumerType
public interface StageProvider {
  /** The place that every way of estimating the state of charge competes for. */
  String ESTIMATION = "estimation";

  /** The place in the pipeline. Whoever takes the place gets the state of the one before. */
  String name();

  /** For {@link #ESTIMATION}: the name by which a user chooses this provider. */
  default String method() {
    return "";
  }

  Phase phase();

  Stage start(StageContext context);
}
