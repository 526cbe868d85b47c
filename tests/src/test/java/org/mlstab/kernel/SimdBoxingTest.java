package org.mlstab.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.panel.PrimitivePanels;
import org.mlstab.kernel.simd.Simd;
import org.mlstab.kernel.spi.Panel;
import org.mlstab.kernel.spi.SparseKernels;
import org.mlstab.real.DoubleField;
import org.mlstab.real.FloatField;

/** The JIT shares its profiles of the Vector API among all callers, so it needs a new JVM. */
class SimdBoxingTest {
  @Test
  void panelProductsBoxNothingAfterTheSharedProfilesAreSpoilt()
      throws IOException, InterruptedException {
    assumeTrue(Simd.isAvailable(), "this machine has no SIMD kernels");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xbatch",
                "-XX:+UseSerialGC",
                "--add-modules=jdk.incubator.vector",
                "--add-opens=jdk.incubator.vector/jdk.incubator.vector=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Program.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(child.getInputStream().readAllBytes(), UTF_8);
    assertThat(child.waitFor()).as(output).isZero();
    assertThat(output).contains("on SIMD: true");
    assertThat(output.lines().filter(line -> line.endsWith(" bytes")))
        .containsExactly("0 bytes", "0 bytes");
  }

  /** Prints what a product of panels allocates, in float and in double. */
  static final class Program {
    private static final int ORDER = 53;

    public static void main(String[] args) throws ReflectiveOperationException {
      deoptimiseSharedCast();
      for (Field<?> field : List.of(FloatField.get(), DoubleField.get())) {
        System.out.println(bytesOfProduct(field.space(1)) + " bytes");
      }
      System.out.println("on SIMD: " + PrimitivePanels.runOnSimd());
    }

    /** Has a cast that every operation inlines compiled for one class, and then meet another. */
    private static void deoptimiseSharedCast() throws ReflectiveOperationException {
      Class<?> operators = Class.forName("jdk.incubator.vector.VectorOperators");
      Class<?> operator = Class.forName(operators.getName() + "$Operator");
      Method opCode = operators.getDeclaredMethod("opCode", operator, int.class, int.class);
      opCode.setAccessible(true);
      Object fma = operators.getField("FMA").get(null);
      Object add = operators.getField("ADD").get(null);
      for (int call = 0; call < 30_010; call++) {
        opCode.invoke(null, call < 30_000 ? fma : add, 0, 0);
      }
    }

    private static long bytesOfProduct(VectorSpace<?> space) {
      // One call waits only briefly, which a loaded machine may outlast.
      for (int call = 0; call < 10; call++) {
        space.warmUp();
      }
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      Panel a = SparseKernels.of(space).panels().zeros(ORDER * ORDER);
      Panel c = SparseKernels.of(space).panels().zeros(ORDER * ORDER);
      long bytes = Long.MAX_VALUE;
      for (int call = 0; call < 2_000 && bytes > 0; call++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        c.subtractProduct(0, ORDER, a, 0, ORDER, a, 0, 1, ORDER, ORDER, ORDER, ORDER);
        bytes = threads.getCurrentThreadAllocatedBytes() - before;
      }
      return bytes;
    }
  }
}
