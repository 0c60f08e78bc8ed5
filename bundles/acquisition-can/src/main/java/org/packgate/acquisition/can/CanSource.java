package org.packgate.acquisition.can;

import java.io.IOException;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;
import org.packgate.api.settings.Folders;
import org.packgate.api.source.Feed;
import org.packgate.api.source.Intake;
import org.packgate.api.source.Playback;
import org.packgate.api.source.PlaybackProvider;
import org.packgate.api.stage.StageContext;
import org.packgate.lib.live.LiveSource;
import org.packgate.lib.live.Provides;
import org.packgate.lib.live.poll.Pace;
import org.packgate.lib.live.port.SerialLine;

/** Runs one configured bus: a live one as a feed, a recorded one as a playback. */
@Component(
    configurationPid = CanSource.PID,
    configurationPolicy = ConfigurationPolicy.REQUIRE,
    service = {})
@Designate(ocd = CanConfig.class, factory = true)
public final class CanSource {
  static final String PID = "packgate.acquisition.can";
  private static final System.Logger LOG = System.getLogger(CanSource.class.getName());

  private record Offer(Recording.Source source, double speed) implements PlaybackProvider {
    @Override
    public String name() {
      return "can " + source.file().getFileName();
    }

    @Override
    public Playback start(StageContext context) throws IOException {
      return new CanPlayback(source, speed, context);
    }
  }

  private final Runnable stop;

  @Activate
  public CanSource(
      BundleContext bundle, @Reference Intake intake, CanConfig config, Map<String, Object> keys) {
    Folders folders = Folders.from(bundle::getProperty);
    Mapping mapping =
        Mapping.from(
            keys, folders::configured, warning -> LOG.log(System.Logger.Level.WARNING, warning));
    Pace pace =
        new Pace(
            config.interval(),
            config.parked_interval(),
            config.parked_after(),
            config.parked_current());
    if (config.file().isEmpty()) {
      Feed feed =
          intake.open(
              "can " + config.$interface() + config.port(),
              config.priority(),
              Provides.parse(config.provides()));
      stop =
          new LiveSource(
                  feed,
                  () ->
                      new Listener(
                          open(config, folders, mapping), mapping, pace, intake::nowSeconds))
              ::close;
    } else {
      Recording.Source source =
          new Recording.Source(folders.configured(config.file()), config.bus(), mapping, pace);
      stop =
          bundle.registerService(PlaybackProvider.class, new Offer(source, config.speed()), null)
              ::unregister;
    }
  }

  private static Bus open(CanConfig config, Folders folders, Mapping mapping) throws IOException {
    return config.port().isEmpty()
        ? SocketCanBus.open(config.$interface(), mapping.tapsById().keySet())
        : new SlcanBus(
            SerialLine.open(
                folders.configured(config.port()), config.baud(), SerialLine.Parity.NONE, 1),
            config.bitrate(),
            config.adapter());
  }

  @Deactivate
  void deactivate() {
    stop.run();
  }
}
