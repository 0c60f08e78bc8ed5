package org.packgate.tests.product;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.packgate.tests.DriveLog;

/** Gives each test its own unpacked product. */
abstract class WithProduct {
  @TempDir Path scratch;
  Product product;

  @BeforeEach
  void unpack() throws Exception {
    product = new Product(scratch);
  }

  @AfterEach
  void stopAll() throws InterruptedException {
    product.close();
  }

  void configureDrive(int rows, double speed) throws IOException {
    DriveLog.write(product.folder.resolve("config/drive.csv"), rows);
    product.configure("pack", "id = car", "cell = generic-nca", "capacity = 3");
    product.configure("acquisition.replay", "file = drive.csv", "speed = " + speed);
  }
}
