package org.mlstab.bench.precision;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Processes;
import org.mlstab.bench.harness.Table;
import org.mlstab.bench.harness.Timing;
import org.mlstab.bench.harness.Timing.Timed;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.krylov.Method;
import org.mlstab.precond.Preconditioner;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times the same solve in our extended fields and in Eigen, per row and per product with A. */
@Command(
    name = "precision",
    description =
        "Unpreconditioned BiCGStab in double-double and decimal, against Eigen with QD and MPFR.")
public final class PrecisionBenchmark implements Callable<Integer> {
  private static final String PECLET = "0.5";

  /** Ours is repeated for this long in each round, which also warms the JVM. */
  private static final double SECONDS_PER_ROUND = 1;

  /** Eigen stops on its recurrence's residual, so its true one may be a little above that. */
  private static final double SLACK = 2;

  @Option(names = "-m", description = "The grid of convdiff(m, 0.5).")
  private int grid = 30;

  @Option(names = "--tol", description = "The relative residual to reach.")
  private double tolerance = 1e-20;

  @Option(names = "--digits", description = "The precision of the decimals and of MPFR.")
  private int digits = 50;

  @Option(names = "--rounds", description = "How often the two sides take turns; the best counts.")
  private int rounds = 3;

  @Option(names = "--against", split = ",", description = "Any of QD and MPFR.")
  private List<Rival> rivals = List.of(Rival.values());

  @Option(names = "--eigen", paramLabel = "DIR", description = "Eigen's headers.")
  private Path eigen = Path.of("/usr/include/eigen3");

  private enum Rival {
    QD,
    MPFR
  }

  private record Run(double seconds, long products, double residual) {
    double nanosPerProduct() {
      return 1e9 * seconds / (double) products;
    }

    Run faster(@Nullable Run other) {
      return other == null || nanosPerProduct() < other.nanosPerProduct() ? this : other;
    }
  }

  @Override
  public Integer call() throws IOException {
    checkArgument(rounds >= 1, "--rounds must be at least 1, but is %s", rounds);
    Table table =
        new Table(
            "Precision",
            "Kernels",
            "Products",
            "Residual",
            "ns/row",
            "Eigen with",
            "Products",
            "Residual",
            "ns/row",
            "Speed-up");
    Path driver = driver();
    boolean solved = true;
    for (Rival rival : rivals) {
      Field<?> field = rival == Rival.QD ? DoubleDoubleField.get() : BigDecimalField.of(digits);
      solved &= compare(field, rival, driver, table);
    }
    System.out.printf(
        "convdiff(%d, %s) with variable, full-length entries, per product, on one of %s%n%n",
        grid, PECLET, Machine.describe());
    table.print();
    return solved ? 0 : 1;
  }

  /** Adds a row, and returns whether both sides reached the tolerance. */
  private <T> boolean compare(Field<T> field, Rival rival, Path driver, Table table)
      throws IOException {
    SparseMatrix<T> a = withLongEntries(ModelProblems.convdiff(grid, PECLET).matrix(field));
    Vector<T> b = a.space().zeros();
    a.apply(a.space().ones(), b);
    a.space().warmUp();
    Run ours = ours(a, b);
    Run theirs = theirs(driver, rival);
    for (int round = 1; round < rounds; round++) {
      ours = ours(a, b).faster(ours);
      theirs = theirs(driver, rival).faster(theirs);
    }
    boolean solved = ours.residual() <= tolerance && theirs.residual() <= SLACK * tolerance;
    table.row(
        field.name(),
        a.space().kernels().name().toLowerCase(Locale.ROOT),
        ours.products(),
        ours.residual(),
        ours.nanosPerProduct() / a.rows(),
        rival,
        theirs.products(),
        theirs.residual(),
        theirs.nanosPerProduct() / a.rows(),
        solved ? theirs.nanosPerProduct() / ours.nanosPerProduct() : Double.NaN);
    return solved;
  }

  /** Scales row i by 1 + 1/(7i + 70), as Eigen's driver does: short decimals multiply faster. */
  private static <T> SparseMatrix<T> withLongEntries(SparseMatrix<T> a) {
    Field<T> field = a.field();
    Vector<T> values = field.space(a.entries()).zeros();
    for (int i = 0; i < a.rows(); i++) {
      T scale = field.add(field.one(), field.divide(field.one(), field.fromDouble(7.0 * i + 70)));
      for (int p = a.rowStart(i); p < a.rowStart(i + 1); p++) {
        values.set(p, field.multiply(a.valueAt(p), scale));
      }
    }
    return a.withValues(values);
  }

  /** The time includes the workspace and the check of the true residual. */
  private <T> Run ours(SparseMatrix<T> a, Vector<T> b) {
    Solver solver =
        Solver.defaults()
            .method(Method.BICGSTAB)
            .kappa(0)
            .preconditioner(Preconditioner.none())
            .tolerance(tolerance);
    Run best = null;
    double spent = 0;
    do {
      Timed<Solution<T>> timed = Timing.once(() -> solver.solve(a, b));
      Solution<T> solution = timed.result();
      best =
          new Run(timed.seconds(), solution.products(), solution.residual().toDouble())
              .faster(best);
      spent += timed.seconds();
    } while (spent < SECONDS_PER_ROUND);
    return best;
  }

  private Run theirs(Path driver, Rival rival) throws IOException {
    String library = rival.name().toLowerCase(Locale.ROOT);
    int repeats = rival == Rival.QD ? 3 : 1;
    List<String> command =
        Stream.of(driver, library, grid, PECLET, tolerance, digits, repeats)
            .map(Object::toString)
            .toList();
    String[] words = Processes.run(command).strip().split(" ", -1);
    double residual = words[2].matches("\\d.*") ? Double.parseDouble(words[2]) : Double.NaN;
    return new Run(Double.parseDouble(words[0]), Long.parseLong(words[1]), residual);
  }

  private Path driver() throws IOException {
    if (!Files.isDirectory(eigen.resolve("Eigen"))) {
      throw new IOException(
          "no Eigen in "
              + eigen
              + "; install libeigen3-dev, libqd-dev and libmpfrc++-dev, or give --eigen");
    }
    // Contraction would fuse the operations whose separate roundings double-double relies on.
    return Processes.compile(
        "g++",
        "eigen_bicgstab.cpp",
        List.of(
            "-std=c++17",
            "-O3",
            "-march=native",
            "-ffp-contract=off",
            "-DNDEBUG",
            "-I" + eigen,
            "-lqd",
            "-lmpfr",
            "-lgmp"));
  }
}
