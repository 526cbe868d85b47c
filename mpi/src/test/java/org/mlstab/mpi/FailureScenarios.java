package org.mlstab.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.Solver;

/** One rank fails; all must throw the same exception, and be able to work afterwards. */
final class FailureScenarios {
  private static final DoubleField REAL = DoubleField.get();

  private FailureScenarios() {}

  static void operatorThrowsOnOneRank(Communicator mpi) {
    DistributedMatrix<Double> a = Systems.convdiff(mpi, 6);
    for (int culprit = 0; culprit < mpi.size(); culprit++) {
      boolean guilty = mpi.rank() == culprit;
      RuntimeException fault = new IllegalStateException("the mesh is tangled");
      AtomicInteger calls = new AtomicInteger();
      LinearOperator<Double> faulty =
          (x, y) -> {
            if (calls.incrementAndGet() == 4 && guilty) {
              throw fault;
            }
            a.apply(x, y);
          };
      MpiException e = failure(mpi, () -> Solver.defaults().solve(faulty, a.space().ones()));
      assertThat(e).hasMessage("the mesh is tangled");
      assertThat(e.failedRank()).hasValue(culprit);
      assertThat(e.getCause()).isSameAs(guilty ? fault : null);
      assertThat(Solver.defaults().solve(a, a.space().ones()).converged()).isTrue();
    }
  }

  static void memoryRunsOutAmidLargeMessages(Communicator mpi) {
    DistributedSpace<Double> space = DistributedSpace.ofGlobalSize(mpi, REAL, 30_000);
    Halo<Double> halo = Halo.of(space, LongStream.range(0, 30_000).toArray());
    Runnable work =
        () -> {
          if (mpi.rank() == mpi.size() - 1) {
            assertThat(new long[Integer.MAX_VALUE - 8]).isEmpty();
          }
          halo.start(space.zeros());
          halo.finish();
        };
    assertThat(failure(mpi, work)).hasMessageStartingWith("out of memory");
    halo.start(space.ones());
    assertThat(halo.finish().toList()).doesNotContain(0.0);
  }

  /** The JVM finds an overflow by SIGSEGV, so this needs its handler to have survived MPI. */
  static void stackOverflowsOnOneRank(Communicator mpi) {
    assertThat(failure(mpi, () -> mpi.sum(mpi.rank() == 0 ? descend(1) : 0)))
        .hasMessageContaining("StackOverflowError");
  }

  private static long descend(long depth) {
    return depth == 0 ? 0 : 1 + descend(depth + 1);
  }

  static void theRankThatKnowsTheCauseIsHeard(Communicator mpi) {
    DistributedMatrix<Double> a = Systems.convdiff(mpi, 3);
    Vector<Double> b = a.space().vector(i -> a.space().firstRow() + i == 26 ? Double.NaN : 1);
    assertThat(failure(mpi, () -> Solver.defaults().solve(a, b))).hasMessageContaining("row 27");
  }

  static void oneRankSkipsACollectiveCall(Communicator mpi) {
    if (mpi.size() > 1) {
      Runnable work =
          () -> {
            if (mpi.rank() != 1) {
              mpi.sum(1);
            }
          };
      assertThat(failure(mpi, work)).hasMessageStartingWith("rank 1 left");
    }
    assertThat(mpi.sum(1)).isEqualTo(mpi.size());
  }

  static void oneRankClosesEarly(Communicator mpi) {
    boolean last = mpi.rank() == mpi.size() - 1;
    assertThatThrownBy(
            () -> {
              try (Communicator second = Communicator.world()) {
                if (last) {
                  throw new IllegalStateException("no input here");
                }
                second.sum(1);
              }
            })
        .hasMessageContaining(last ? "no input here" : "another rank has failed or left");
  }

  private static MpiException failure(Communicator mpi, Runnable work) {
    MpiException thrown = catchThrowableOfType(MpiException.class, () -> mpi.run(work));
    assertThat(thrown).isNotNull();
    return thrown;
  }
}
