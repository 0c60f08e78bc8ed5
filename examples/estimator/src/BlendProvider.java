package org.example.blend;

import org.packgate.api.stage.Phase;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.stage.StageProvider;

/** Offers the {@code blend} method. */
public final class BlendProvider implements StageProvider {
  @Override
  public String name() {
    return ESTIMATION;
  }

  @Override
  public String method() {
    return "blend";
  }

  @Override
  public Phase phase() {
    return Phase.ESTIMATION;
  }

  @Override
  public Stage start(StageContext context) {
    return new BlendStage(context);
  }
}
