package org.packgate.core.pipeline;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.packgate.api.pack.Pack;
import org.packgate.api.stage.StageContext;
import org.packgate.api.state.State;

/** One tenant's view of the pipeline. It goes dead with the tenant, which may still be running. */
final class SlotContext implements StageContext {
  private final String name;
  private final Pack pack;
  private final Commons commons;
  private final @Nullable State saved;
  private volatile boolean live = true;
  private boolean saveWanted;

  SlotContext(String name, Pack pack, Commons commons, @Nullable State saved) {
    this.name = name;
    this.pack = pack;
    this.commons = commons;
    this.saved = saved;
  }

  void revoke() {
    live = false;
    commons.warnings().clearUnder(name + "/own/");
  }

  boolean takeSaveWish() {
    boolean wanted = saveWanted;
    saveWanted = false;
    return wanted;
  }

  @Override
  public Pack pack() {
    return pack;
  }

  @Override
  public Optional<State> saved(String format) {
    return Optional.ofNullable(saved).filter(state -> state.format().equals(format));
  }

  @Override
  public <T extends Record> @Nullable T latest(Class<T> kind) {
    return commons.findings().latest(kind);
  }

  @Override
  public void publish(Record finding) {
    if (live) {
      commons.findings().publish(name, finding);
    }
  }

  @Override
  public void withdraw(Class<? extends Record> kind) {
    if (live) {
      commons.findings().withdraw(kind);
    }
  }

  @Override
  public void warn(String topic, String message) {
    if (live) {
      commons.warnings().raise(name + "/own/" + topic, message);
    }
  }

  @Override
  public void clearWarning(String topic) {
    if (live) {
      commons.warnings().clear(name + "/own/" + topic);
    }
  }

  @Override
  public void saveSoon() {
    saveWanted = true;
  }
}
