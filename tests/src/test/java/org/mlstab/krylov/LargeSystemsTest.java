package org.mlstab.krylov;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.Vector;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.PreparedSolver;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblem;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;

/** Allocation and threads, on systems large enough to show either. */
@Tag("slow")
class LargeSystemsTest {
  private static final ModelProblem CUBE = ModelProblems.convdiff(35, "0.5");
  private static final ModelProblem WAVES = ModelProblems.helmholtz(211, "0.3", "0.5");

  @Test
  void solveInPlaceAllocatesNothingThatGrowsWithTheOrder() {
    Field<Double> real = Systems.REAL.withKernels(Kernels.SCALAR);
    assertLean(CUBE.matrix(real), ModelProblems.convdiff(48, "0.5").matrix(real));
    Field<Complex> complex = Systems.COMPLEX.withKernels(Kernels.SCALAR);
    assertLean(WAVES.matrix(complex), ModelProblems.helmholtz(300, "0.3", "0.5").matrix(complex));
  }

  @Test
  void anyThreadCountGivesTheSameBits() {
    assertSameBits(CUBE, Systems.REAL);
    assertSameBits(WAVES, Systems.COMPLEX);
  }

  /** Both orders are split into the same number of chunks. Half a byte per row would show. */
  private static <T> void assertLean(SparseMatrix<T> small, SparseMatrix<T> large) {
    for (Method method : Method.values()) {
      for (Shadows shadows : List.of(Shadows.SPARSE, Shadows.GAUSSIAN)) {
        Solver solver = solver(method).shadows(shadows);
        // What the compiler optimises away varies, so the least of several runs counts.
        long allowed = bytes(solver, small, 0, 2) + (large.rows() - small.rows()) / 2;
        assertThat(bytes(solver, large, allowed, 20))
            .as("bytes for %s with %s shadows in %s", method, shadows, large.field())
            .isLessThanOrEqualTo(allowed);
      }
    }
  }

  private static <T> long bytes(Solver solver, SparseMatrix<T> a, long enough, int mostRuns) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    PreparedSolver<T> prepared = solver.prepare(a);
    Vector<T> b = a.space().ones();
    Vector<T> x = a.space().zeros();
    long least = Long.MAX_VALUE;
    for (int run = 0; run < mostRuns && least > enough; run++) {
      x.fill(a.field().zero());
      long before = threads.getCurrentThreadAllocatedBytes();
      prepared.solveInPlace(b, x);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }

  private static <T> void assertSameBits(ModelProblem problem, Field<T> field) {
    List<SparseMatrix<T>> matrices =
        Stream.of(1, 2, 3).map(count -> problem.matrix(field.withThreads(count))).toList();
    matrices.get(0).space().warmUp();
    assertThat(matrices.get(1).space().threads()).isEqualTo(2);
    for (Method method : List.of(Method.SECOND, Method.THIRD, Method.GMRES)) {
      List<List<T>> answers =
          matrices.stream()
              .map(a -> solver(method).solve(a, a.space().ones()).x().toList())
              .toList();
      assertThat(Set.copyOf(answers).size()).as("answers by %s in %s", method, field).isEqualTo(1);
    }
  }

  private static Solver solver(Method method) {
    return Solver.mlBiCGStab(3)
        .method(method)
        .preconditioner(Preconditioner.ilu0())
        .maxIterations(5);
  }
}
