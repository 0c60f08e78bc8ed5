package org.packgate.uplink.gprs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModemSocketTest {
  @TempDir Path folder;

  private static FutureTask<Object> begin(Callable<Object> work) {
    FutureTask<Object> task = new FutureTask<>(work);
    Thread thread = new Thread(task);
    thread.start();
    Bench.until(
        () ->
            task.isDone()
                || thread.getState() == Thread.State.WAITING
                || thread.getState() == Thread.State.TIMED_WAITING);
    return task;
  }

  @Test
  void farMoreThanAnyBufferHoldsCrossesWhole() throws Exception {
    byte[] bytes = new byte[40_000];
    new Random(1).nextBytes(bytes);
    try (Bench bench = new Bench(folder, "").start("")) {
      Socket socket = bench.reconnect();
      FutureTask<Object> writing =
          begin(
              () -> {
                socket.getOutputStream().write(bytes);
                return 0;
              });
      assertThat(socket.getInputStream().readNBytes(bytes.length)).isEqualTo(bytes);
      writing.get();
    }
  }

  @Test
  void closingReleasesAConnectAReadAndAWrite() throws Exception {
    InetSocketAddress peer = InetSocketAddress.createUnresolved("localhost", 1);
    Socket dialling = new ModemSocket((address, pipe) -> {});
    Socket open = new ModemSocket((address, pipe) -> pipe.connected());
    open.connect(peer);
    List<FutureTask<Object>> blocked =
        List.of(
            begin(
                () -> {
                  dialling.connect(peer);
                  return 0;
                }),
            begin(() -> open.getInputStream().read()),
            begin(
                () -> {
                  open.getOutputStream().write(new byte[100_000]);
                  return 0;
                }));
    assertThat(blocked).noneMatch(FutureTask::isDone);
    dialling.close();
    open.close();
    blocked.forEach(task -> assertThatThrownBy(task::get).hasRootCauseMessage("Socket closed"));
  }

  @Test
  void aTimedOutReadLeavesTheSocketWhole() throws Exception {
    try (Bench bench = new Bench(folder, "").start("")) {
      Socket socket = bench.reconnect();
      socket.setSoTimeout(10);
      assertThatThrownBy(() -> socket.getInputStream().read())
          .isInstanceOf(SocketTimeoutException.class);
      assertThatThrownBy(bench::connect).hasMessageContaining("one connection at a time");
      socket.setSoTimeout(0);
      Bench.echo(socket);
    }
  }

  @Test
  void theLastBytesLeaveAfterACloseAndTheContextIsUsedAgain() throws Exception {
    try (Bench bench = new Bench(folder, "").start("")) {
      try (Socket socket = bench.reconnect()) {
        socket.getOutputStream().write("farewell".getBytes(ISO_8859_1));
      }
      Bench.echo(bench.connect());
      assertThat(bench.written.toString())
          .containsSubsequence("farewell", "AT+CIPCLOSE")
          .containsOnlyOnce("AT+CIICR");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"localhost\",1\r", "local host", "localhost;", "lökalhost"})
  void aHostThatWouldNotStayTextNeverReachesTheDriver(String host) {
    Socket socket = new ModemSocket((address, pipe) -> pipe.connected());
    assertThatThrownBy(() -> socket.connect(InetSocketAddress.createUnresolved(host, 1)))
        .isInstanceOf(UnknownHostException.class);
  }
}
