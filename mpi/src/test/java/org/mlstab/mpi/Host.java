package org.mlstab.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.jna.NativeLibrary;
import java.util.concurrent.CompletableFuture;
import org.mlstab.algebra.Vector;
import org.mlstab.solve.Solver;

/** A program that runs MPI by itself, as a physics code does, and lends part of its ranks. */
final class Host {
  private static final int THREAD_FUNNELED = 1;

  private final NativeLibrary library = LibraryFinder.open(new Launcher(System.getenv()));
  private final Abi abi = Abi.of(library, "MPICH");

  /** With the argument {@code stall}, one rank fails while another is blocked in the host. */
  public static void main(String[] arguments) {
    Host host = new Host();
    try (SignalGuard guard = new SignalGuard()) {
      host.call("MPI_Init_thread", 0L, 0L, THREAD_FUNNELED, new int[1]);
    }
    if (arguments.length > 0) {
      host.stall();
    }
    int[] rank = {0};
    host.call("MPI_Comm_rank", host.abi.world(), rank);
    host.solveInGroups(rank[0]);
    try (Communicator world = Communicator.world()) {
      assertThat(world.sum(1)).isEqualTo(3);
    }
    host.call("MPI_Barrier", host.abi.world());
    host.call("MPI_Finalize");
    assertThatThrownBy(Communicator::world).hasMessageContaining("has been finalised");
    System.out.println("host finished");
  }

  /** Ranks 0 and 2 solve one system, while rank 1 solves another. */
  private void solveInGroups(int rank) {
    Packet cell = new Packet();
    call("MPI_Comm_split", abi.world(), rank % 2, rank, cell.address());
    long group = abi.handle(cell.bytes());
    int handle = abi.handleBytes() == Integer.BYTES ? (int) group : invoke("MPI_Comm_c2f", group);
    try (Communicator mpi = Communicator.ofFortranHandle(handle)) {
      call("MPI_Comm_free", cell.address());
      assertThat(mpi.size()).isEqualTo(rank == 1 ? 1 : 2);
      DistributedMatrix<Double> a = Systems.convdiff(mpi, 4 + rank % 2);
      Vector<Double> x = Solver.defaults().solve(a, a.times(a.space().ones())).orThrow();
      x.subtractScaled(1.0, a.space().ones());
      assertThat(x.norm().toDouble()).isLessThan(1e-5);
      assertThatThrownBy(CompletableFuture.supplyAsync(() -> mpi.sum(1), Host::inThread)::join)
          .hasMessageContaining("one thread only");
    }
  }

  private void stall() {
    try (Communicator mpi = Communicator.world()) {
      mpi.run(
          () -> {
            if (mpi.rank() > 0) {
              throw new IllegalStateException("the disk is full");
            }
            call("MPI_Barrier", abi.world());
          });
    }
  }

  private static void inThread(Runnable work) {
    new Thread(work).start();
  }

  private void call(String function, Object... arguments) {
    assertThat(invoke(function, arguments)).as(function).isZero();
  }

  private int invoke(String function, Object... arguments) {
    return library.getFunction(function).invokeInt(arguments);
  }
}
