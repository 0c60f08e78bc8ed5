package org.packgate.acquisition.can;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Set;
import org.packgate.lib.can.Frame;
import tel.schich.javacan.CanChannels;
import tel.schich.javacan.CanFilter;
import tel.schich.javacan.CanFrame;
import tel.schich.javacan.CanSocketOptions;
import tel.schich.javacan.NetworkDevice;
import tel.schich.javacan.RawCanChannel;
import tel.schich.javacan.platform.linux.LinuxNativeOperationException;

/** A Linux CAN interface. The kernel drops the frames that nothing is mapped to. */
final class SocketCanBus implements Bus {
  private static final Duration READ_TIMEOUT = Duration.ofMillis(250);
  private static final int MOST_FILTERS = 512;
  private static final int EINTR = 4;
  private static final int EAFNOSUPPORT = 97;
  private static final int ENETDOWN = 100;

  private final RawCanChannel channel;
  private final ByteBuffer buffer = RawCanChannel.allocateSufficientMemory();
  private final byte[] data = new byte[Frame.MOST_BYTES];

  private SocketCanBus(RawCanChannel channel) {
    this.channel = channel;
  }

  static Bus open(String name, Set<Integer> ids) throws IOException {
    RawCanChannel channel;
    try {
      channel = CanChannels.newRawChannel();
    } catch (LinuxNativeOperationException e) {
      throw explained(e);
    } catch (LinkageError e) {
      throw new IOException(
          "SocketCAN needs Linux on x86-64, aarch64 or armv7; its library did not load: " + e, e);
    }
    boolean bound = false;
    try {
      channel.setOption(CanSocketOptions.FD_FRAMES, true);
      channel.setOption(CanSocketOptions.SO_RCVTIMEO, READ_TIMEOUT);
      if (ids.size() <= MOST_FILTERS) {
        channel.setOption(
            CanSocketOptions.FILTER,
            ids.stream()
                .map(id -> new CanFilter(id, Frame.EXTENDED | Frame.LAST_EXTENDED_ID))
                .toArray(CanFilter[]::new));
      }
      channel.bind(NetworkDevice.lookup(name));
      bound = true;
      return new SocketCanBus(channel);
    } catch (LinuxNativeOperationException e) {
      throw explained(e);
    } finally {
      if (!bound) {
        channel.close();
      }
    }
  }

  @Override
  public boolean receive(Frame frame) throws IOException {
    CanFrame read;
    try {
      read = channel.read(buffer.clear());
    } catch (LinuxNativeOperationException e) {
      if (e.mayTryAgain() || e.getErrorNumber() == EINTR) {
        return false;
      }
      throw explained(e);
    }
    if (read.isError() || read.isRemoteTransmissionRequest()) {
      return false;
    }
    frame.begin(read.getId() | (read.isExtended() ? Frame.EXTENDED : 0));
    read.getData(data, 0, read.getDataLength());
    for (int i = 0; i < read.getDataLength(); i++) {
      frame.add(data[i]);
    }
    return true;
  }

  private static IOException explained(LinuxNativeOperationException e) {
    return new IOException(
        switch (e.getErrorNumber()) {
          case EAFNOSUPPORT -> "cannot be opened: this kernel has no CAN; try \"modprobe can_raw\"";
          case LinuxNativeOperationException.ENODEV ->
              "is no CAN interface; is the adapter plugged in?";
          case ENETDOWN -> "is down; bring it up with \"ip link set\"";
          default -> "cannot be read: " + e.getErrorString();
        },
        e);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
