package org.mlstab.bench.speed;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.sparse.BiCGstab;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import no.uib.cipr.matrix.sparse.DefaultIterationMonitor;
import no.uib.cipr.matrix.sparse.ILU;
import no.uib.cipr.matrix.sparse.IterativeSolverNotConvergedException;
import org.mlstab.bench.harness.Measurement;
import org.mlstab.bench.harness.PlainSystem;
import org.mlstab.bench.harness.Timing;
import org.mlstab.bench.harness.Timing.Timed;

/** Matrix Toolkits Java's BiCGstab with ILU(0), on a real system. */
final class Mtj {
  private static final int MOST_TIGHTENINGS = 8;

  private final PlainSystem system;
  private final CountedMatrix a;

  Mtj(PlainSystem system, double limitSeconds) {
    this.system = system;
    a = new CountedMatrix(system, limitSeconds);
  }

  /** Tightens the tolerance until the true residual passes, as for PETSc, and times that. */
  Measurement measure(Timing timing) {
    for (int halvings = 0; halvings < MOST_TIGHTENINGS; halvings++) {
      double tolerance = Math.scalb(Measurement.TOLERANCE, -halvings);
      Optional<double[]> trial = solve(tolerance);
      if (trial.isEmpty()) {
        break;
      }
      if (system.residual(trial.get()) <= Measurement.TOLERANCE) {
        long products = a.products;
        Timed<Optional<double[]>> best = timing.best(() -> solve(tolerance));
        double residual = best.result().map(system::residual).orElse(Double.NaN);
        return new Measurement("BiCGstab", best.seconds(), products, residual);
      }
    }
    return Measurement.NONE;
  }

  private Optional<double[]> solve(double tolerance) {
    a.start();
    DenseVector x = new DenseVector(system.rows());
    ILU factors = new ILU(new CompRowMatrix(a));
    try {
      factors.setMatrix(a);
    } catch (RuntimeException zeroPivot) { // MTJ throws nothing more specific.
      return Optional.empty();
    }
    BiCGstab solver = new BiCGstab(x);
    solver.setPreconditioner(factors);
    solver.setIterationMonitor(
        new DefaultIterationMonitor(Integer.MAX_VALUE, tolerance, 0, Double.MAX_VALUE) {
          @Override
          protected boolean convergedI(double norm) throws IterativeSolverNotConvergedException {
            if (a.isLate()) {
              setMaxIterations(0);
            }
            return super.convergedI(norm);
          }
        });
    try {
      solver.solve(a, new DenseVector(system.b(), false), x);
      return Optional.of(x.getData());
    } catch (IterativeSolverNotConvergedException e) {
      return Optional.empty();
    }
  }

  /** Counts the products and the time of one solve. */
  private static final class CountedMatrix extends CompRowMatrix {
    private final double limitSeconds;
    private long started;
    private long products;

    CountedMatrix(PlainSystem system, double limitSeconds) {
      super(system.rows(), system.rows(), columnsByRow(system));
      System.arraycopy(system.values(), 0, getData(), 0, system.values().length);
      this.limitSeconds = limitSeconds;
    }

    private static int[][] columnsByRow(PlainSystem system) {
      int[] start = system.rowStart();
      return IntStream.range(0, system.rows())
          .mapToObj(i -> Arrays.copyOfRange(system.column(), start[i], start[i + 1]))
          .toArray(int[][]::new);
    }

    void start() {
      started = System.nanoTime();
      products = 0;
    }

    boolean isLate() {
      return 1e-9 * (System.nanoTime() - started) > limitSeconds;
    }

    @Override
    public no.uib.cipr.matrix.Vector mult(
        no.uib.cipr.matrix.Vector x, no.uib.cipr.matrix.Vector y) {
      products++;
      return super.mult(x, y);
    }
  }
}
