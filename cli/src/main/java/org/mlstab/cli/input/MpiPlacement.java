package org.mlstab.cli.input;

import com.google.common.util.concurrent.Uninterruptibles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.cli.ExitCode;
import org.mlstab.cli.Refusal;
import org.mlstab.cli.command.Failures;
import org.mlstab.mpi.Communicator;
import org.mlstab.mpi.DistributedMatrix;
import org.mlstab.mpi.DistributedSpace;
import org.mlstab.mpi.MpiException;
import org.mlstab.mpi.Redistribution;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.SparseMatrix;

/** A job whose rows are shared among MPI ranks, of which rank 0 speaks. */
public final class MpiPlacement implements Placement {
  public static final String OPTION = "--mpi";

  private final Communicator mpi;

  /** The exit code for what this rank threw. */
  private int failureCode = ExitCode.INTERNAL_ERROR;

  private @Nullable Redistribution renumbering;

  private MpiPlacement(Communicator mpi) {
    this.mpi = mpi;
  }

  /** Joins the other ranks. If MPI cannot start, the result refuses its job with the reason. */
  public static Placement join() {
    try {
      return new MpiPlacement(Communicator.world());
    } catch (MpiException e) {
      return new Placement() {
        @Override
        public int supervise(
            IntSupplier job, Function<Throwable, String> describe, Consumer<String> show) {
          return refuseOnce(OPTION + ": " + e.getMessage(), show);
        }
      };
    }
  }

  /** Shows a message without MPI's help, from the first process on each machine. */
  public static int refuseOnce(String message, Consumer<String> show) {
    if (Launch.ofThisProcess().isFirstOnMachine()) {
      show.accept(message);
    } else {
      // A launcher ends the job at the first exit, which must not come before the message.
      Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(3));
    }
    return ExitCode.BAD_INPUT;
  }

  /** Refuses an input that only one reader could get whole. */
  public static void checkShareable(String name) {
    if (GeneratedMatrix.isNamedBy(name)) {
      return;
    }
    Path path = Path.of(name);
    Refusal.unless(
        !Files.exists(path) || Files.isRegularFile(path) || Files.isDirectory(path),
        name + ": with --mpi every rank reads each input, so it must be a file, not a pipe");
  }

  @Override
  public boolean speaks() {
    return mpi.rank() == 0;
  }

  @Override
  public int processes() {
    return mpi.size();
  }

  @Override
  public <T> VectorSpace<T> space(Field<T> field, int order) {
    return DistributedSpace.ofGlobalSize(mpi, field, order);
  }

  @Override
  public <T> AssembledOperator<T> matrix(VectorSpace<T> space, SparseMatrix<T> rows) {
    return DistributedMatrix.of((DistributedSpace<T>) space, rows);
  }

  @Override
  public <T> Vector<T> vector(VectorSpace<T> space, Vector<T> entries) {
    return ((DistributedSpace<T>) space).fromLocal(entries);
  }

  @Override
  public <T> AssembledOperator<T> copy(AssembledOperator<T> matrix) {
    return ((DistributedMatrix<T>) matrix).copy();
  }

  @Override
  public <T> AssembledOperator<T> transpose(AssembledOperator<T> matrix, boolean conjugated) {
    DistributedMatrix<T> a = (DistributedMatrix<T>) matrix;
    return conjugated ? a.adjoint() : a.transpose();
  }

  @Override
  public long total(long count) {
    return mpi.sum(count);
  }

  @Override
  public <T> Vector<T> collect(Vector<T> part) {
    Vector<T> ordered = renumbering == null ? part : renumbering.restore(part);
    return ((DistributedSpace<T>) ordered.space()).gather(ordered).orElse(ordered);
  }

  @Override
  public void requireAlike(String found) {
    long first = mpi.sum(speaks() ? found.hashCode() : 0);
    Refusal.unless(
        found.hashCode() == first,
        "this rank finds "
            + found
            + ", unlike rank 0; every rank must see the same files, a NAME_b beside the matrix included");
  }

  @Override
  public <T> LoadedSystem<T> partitioned(LoadedSystem<T> system) {
    DistributedMatrix<T> a = (DistributedMatrix<T>) system.a();
    Redistribution change = Redistribution.byGraph(a).orElse(null);
    renumbering = change;
    if (change == null) {
      return system;
    }
    DistributedMatrix<T> other = (DistributedMatrix<T>) system.approximation();
    return new LoadedSystem<>(
        change.apply(a),
        List.of(change.apply(system.rightHandSides().get(0))),
        system.guesses().stream().limit(1).map(change::apply).toList(),
        system.shadows().stream().map(change::apply).toList(),
        other == null ? null : change.apply(other),
        system.origin());
  }

  @Override
  public boolean isPartitionedByGraph() {
    return renumbering != null;
  }

  @Override
  public int supervise(
      IntSupplier job, Function<Throwable, String> describe, Consumer<String> show) {
    try (mpi) {
      try {
        return mpi.call(() -> worded(job, describe));
      } catch (MpiException e) {
        int rank = e.failedRank().orElse(0);
        if (speaks()) {
          show.accept((rank == 0 ? "" : "rank " + rank + ": ") + e.getMessage());
        }
        return (int) mpi.sum(mpi.rank() == rank ? failureCode : 0);
      }
    }
  }

  /** Only a message travels between ranks, so the rank that fails puts it into words. */
  private int worded(IntSupplier job, Function<Throwable, String> describe) {
    try {
      return job.getAsInt();
    } catch (RuntimeException | OutOfMemoryError e) {
      failureCode = Failures.exitCode(e);
      boolean renumbered = renumbering != null && e instanceof PreconditionerException;
      String note = renumbered ? " (rows are numbered as after partitioning the graph)" : "";
      throw new Refusal(describe.apply(e) + note, e);
    }
  }
}
