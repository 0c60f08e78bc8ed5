package org.packgate.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.linsol.qr.LinearSolverQrHouseCol_DDRM;
import org.junit.jupiter.api.Test;
import org.packgate.api.estimate.Anchor;

/**
 * The bundle holds only the EJML classes that bnd.bnd lists, and another release of EJML may need
 * others.
 */
class EmbeddedSolverTest {
  /** Runs inside the restricted class loader. */
  public static final class OneFit implements DoubleSupplier {
    @Override
    public double getAsDouble() {
      Mark from =
          new Mark(new Fix(Anchor.Kind.REST, 0.2, 0.001, 0, 25), new Tally(0, 0, 0, 0, 0, 0));
      Mark to =
          new Mark(new Fix(Anchor.Kind.REST, 0.68, 0.001, 0, 25), new Tally(0.5, 0.5, 0, 1, 1, 0));
      return new LatticeFit(
              List.of(Stretch.between(from, to, new double[] {0.5, 0})),
              2,
              0.1,
              Offset.atRest(0),
              1,
              0)
          .corrections()[0];
    }
  }

  @Test
  void listedClassesAreEnoughToSolve() throws Exception {
    String listed = Files.readString(Path.of("bnd.bnd"));
    URL[] places =
        Stream.of(
                OneFit.class,
                LatticeFit.class,
                Anchor.class,
                DMatrixRMaj.class,
                LinearSolverQrHouseCol_DDRM.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    try (URLClassLoader loader =
        new URLClassLoader(places, ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            if (!name.startsWith("org.packgate.")
                && !listed.contains("!/" + name.replace('.', '/') + ".class")) {
              throw new ClassNotFoundException(name);
            }
            return super.findClass(name);
          }
        }) {
      DoubleSupplier fit =
          (DoubleSupplier) loader.loadClass(OneFit.class.getName()).getConstructor().newInstance();
      assertThat(fit.getAsDouble()).isCloseTo(-0.04, within(0.003));
    }
  }
}
