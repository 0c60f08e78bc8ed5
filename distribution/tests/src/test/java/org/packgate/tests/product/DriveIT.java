package org.packgate.tests.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.packgate.tests.DriveLog;

class DriveIT extends WithProduct {
  private static List<Map<?, ?>> records(Mosquitto broker) throws IOException {
    List<Map<?, ?>> records = new ArrayList<>();
    for (String payload : broker.payloads("packgate/car/telemetry")) {
      Object message = JSON.std.anyFrom(payload);
      (message instanceof List<?> batch ? batch : List.of(message))
          .forEach(item -> records.add((Map<?, ?>) item));
    }
    return records;
  }

  @Test
  void driveReachesMosquittoARecordASecondAndDeathLeavesTheLastWill() throws Exception {
    Mosquitto broker = new Mosquitto(product);
    configureDrive(2000, 0);
    product.configure("uplink.mqtt", "broker = tcp://127.0.0.1:" + broker.port);
    product.startGateway();
    List<Map<?, ?>> records =
        await()
            .atMost(Duration.ofSeconds(90))
            .until(() -> records(broker), heard -> heard.size() >= 2000);

    long first = ((Number) records.get(0).get("seq")).longValue();
    assertThat(records.stream().map(record -> ((Number) record.get("seq")).longValue()))
        .containsExactlyElementsOf(LongStream.range(first, first + 2000).boxed().toList());
    assertThat(((Number) records.get(1999).get("StateOfCharge.Current")).doubleValue())
        .isCloseTo(100 * DriveLog.socAt(1999), within(5.0));
    int statuses = broker.payloads("packgate/car/status").size();
    product.killGateway();
    await()
        .atMost(Duration.ofSeconds(30))
        .until(() -> broker.payloads("packgate/car/status").size() > statuses);
    assertThat(broker.payloads("packgate/car/status"))
        .last()
        .asString()
        .containsAnyOf("offline", "false");
  }

  @Test
  void chargeResumesWithinHalfAPointOfAKillAndTheDriveEndsAsIfUndisturbed() throws Exception {
    configureDrive(2500, 0);
    assertThat(
            product
                .run(
                    "replay",
                    "--cell",
                    "generic-nca",
                    "--capacity",
                    "3",
                    "--out",
                    "out",
                    "config/drive.csv")
                .exitCode())
        .isZero();
    List<String> undisturbed =
        Files.readAllLines(product.folder.resolve("out/drive.estimates.csv"));
    product.configure("acquisition.replay", "file = drive.csv", "speed = 40");
    product.startGateway();
    double before =
        Product.number(product.until(status -> Product.number(status, "samples") > 120), "soc");
    product.killGateway();

    product.configure("acquisition.replay", "file = drive.csv", "speed = 0.1");
    product.startGateway();
    Map<String, Object> resumed = product.until(status -> Product.number(status, "samples") > 0);
    assertThat(Product.number(resumed, "soc")).isCloseTo(before, within(0.005));
    assertThat(Product.number(resumed, "time_s")).isGreaterThan(100);

    product.configure("acquisition.replay", "file = drive.csv", "speed = 0");
    assertThat(Product.number(product.until(Product::hasFinished), "soc"))
        .isCloseTo(Double.parseDouble(undisturbed.get(2500).split(",")[3]), within(1e-6));
    assertThat(product.stopGateway()).isZero();
  }

  @Test
  void configuredLimitRaisesAnAlarmThatReachesTheBroker() throws Exception {
    Mosquitto broker = new Mosquitto(product);
    configureDrive(300, 0);
    product.configure("monitoring", "temperature.high = 10, 20, 90");
    product.configure("uplink.mqtt", "broker = tcp://127.0.0.1:" + broker.port);
    product.startGateway();
    await()
        .atMost(Duration.ofSeconds(60))
        .until(
            () ->
                broker
                    .payloads("packgate/car/alarms")
                    .toString()
                    .contains("\"kind\":\"temperature_high\",\"severity\":\"alarm\""));
    assertThat(product.status().get("warnings").toString()).contains("the limit is 20");
  }

  @Test
  void secondGatewayOnTheSameDataIsRefusedAndTheSocketIsTheOwnersAlone() throws Exception {
    configureDrive(100, 1);
    product.startGateway();
    Product.Result second = product.run("run", "--config", "config", "--data", "data");
    assertThat(second.exitCode()).isEqualTo(1);
    assertThat(second.err()).contains("another gateway is already running");
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(product.folder.resolve("data/run/control.sock"))))
        .isEqualTo("rw-------");
    assertThat(product.run("status", "--data", "data").out())
        .contains("car", "org.packgate.core", "ACTIVE");
  }

  @Test
  void badFilesLeaveTheLastGoodConfigurationInForceAcrossARestart() throws Exception {
    configureDrive(100, 1);
    product.configure("features", "features = estimation, replay");
    product.startGateway();
    product.until(status -> status.get("soc") != null);
    product.killGateway();
    product.configure("pack", "");
    product.configure("features", "features = estimaton");
    product.startGateway();
    Map<String, Object> status = product.until(now -> Product.number(now, "samples") > 0);
    assertThat(status).containsEntry("id", "car");
    assertThat(status.get("bundles").toString()).doesNotContain("uplink");
    assertThat(status.get("warnings").toString())
        .contains("packgate.pack.cfg", "packgate.features.cfg:1", "did you mean \"estimation\"");
  }
}
