package org.packgate.monitoring;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.metatype.annotations.Designate;
import org.packgate.api.alarm.Alarm;
import org.packgate.api.alarm.AlarmListener;
import org.packgate.api.alarm.Alarms;
import org.packgate.api.settings.ChecksSettings;
import org.packgate.api.settings.SettingsCheck;
import org.packgate.api.source.Intake;
import org.packgate.api.stage.Phase;
import org.packgate.api.stage.ProvidesStage;
import org.packgate.api.stage.Stage;
import org.packgate.api.stage.StageContext;
import org.packgate.api.stage.StageProvider;
import org.packgate.api.status.StatusReporter;

/** Offers the stage that raises alarms, and passes them to the listeners and the status. */
@Component(configurationPid = MonitoringConfig.PID, immediate = true)
@Designate(ocd = MonitoringConfig.class)
@ProvidesStage(name = AlarmStage.NAME)
public final class Monitoring implements StageProvider, StatusReporter {
  private static final Logger LOG = System.getLogger("packgate.monitoring");
  private static final long FEEDS_EVERY_SECONDS = 2;

  private final MonitoringConfig config;
  private final List<AlarmListener> listeners = new ArrayList<>();
  private volatile @Nullable AlarmStage stage;
  private volatile @Nullable Alarms alarms;
  private @Nullable Thread feedWatcher;

  @Activate
  public Monitoring(MonitoringConfig config) {
    this.config = config;
  }

  @Override
  public String name() {
    return AlarmStage.NAME;
  }

  @Override
  public Phase phase() {
    return Phase.MONITORING;
  }

  @Override
  public Stage start(StageContext context) {
    AlarmStage started = new AlarmStage(context, config, this::announce);
    stage = started;
    return started;
  }

  @Override
  public String section() {
    return "alarms";
  }

  @Override
  public Map<String, Object> status() {
    Alarms now = Objects.requireNonNullElse(alarms, new Alarms(List.of(), List.of()));
    return new TreeMap<>(
        Map.of(
            "active",
            now.active().stream().map(Alarm::fields).toList(),
            "ended",
            now.ended().stream().map(Alarm::fields).toList()));
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  synchronized void addListener(AlarmListener listener) {
    listeners.add(listener);
    Alarms now = alarms;
    if (now != null) {
      tell(listener, now);
    }
  }

  synchronized void removeListener(AlarmListener listener) {
    listeners.remove(listener);
  }

  /** There is no intake at a desk, and so no thread. */
  @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
  synchronized void setIntake(Intake intake) {
    feedWatcher = new Thread(() -> watch(intake), "packgate-feeds");
    feedWatcher.setDaemon(true);
    feedWatcher.start();
  }

  synchronized void unsetIntake(Intake intake) {
    if (feedWatcher != null) {
      feedWatcher.interrupt();
    }
  }

  private void watch(Intake intake) {
    try {
      while (true) {
        TimeUnit.SECONDS.sleep(FEEDS_EVERY_SECONDS);
        AlarmStage present = stage;
        if (present != null) {
          present.accept(intake.feeds());
        }
      }
    } catch (InterruptedException expected) {
      // The core or this component has gone.
    }
  }

  private synchronized void announce(Alarms changed) {
    alarms = changed;
    listeners.forEach(listener -> tell(listener, changed));
  }

  private static void tell(AlarmListener listener, Alarms alarms) {
    try {
      listener.alarmsChanged(alarms);
    } catch (RuntimeException e) {
      LOG.log(Level.WARNING, "a listener to alarms failed", e);
    }
  }

  /** Refuses tiers that are not three, or not in order. */
  @ChecksSettings(pid = MonitoringConfig.PID)
  public static final class Check implements SettingsCheck {
    private static final Set<String> FALLING =
        Set.of("cell.voltage.low", "temperature.low", "cold.charge");

    @Override
    public Map<String, String> problems(Proposal proposal) {
      Map<String, String> problems = new TreeMap<>();
      proposal
          .values()
          .forEach(
              (key, value) -> {
                if (!key.endsWith(".seconds") && !value.isBlank()) {
                  double sign = FALLING.contains(key) ? -1 : 1;
                  double[] tiers =
                      Pattern.compile(",")
                          .splitAsStream(value)
                          .mapToDouble(tier -> sign * Double.parseDouble(tier.strip()))
                          .toArray();
                  if (tiers.length != 3 || tiers[0] > tiers[1] || tiers[1] > tiers[2]) {
                    problems.put(
                        key,
                        "must be three "
                            + (sign < 0 ? "falling" : "rising")
                            + " numbers: warning, alarm, critical");
                  }
                }
              });
      return problems;
    }
  }
}
