package org.mlstab.mpi;

import static com.google.common.base.Preconditions.checkState;

import java.util.concurrent.Callable;

/**
 * The ranks that work on one system. Its messages never mix with the host program's.
 *
 * <pre>{@code
 * try (Communicator mpi = Communicator.world()) {
 *   mpi.run(() -> {
 *     DistributedSpace<Double> space = DistributedSpace.ofGlobalSize(mpi, DoubleField.get(), n);
 *     ...
 *   });
 * }
 * }</pre>
 *
 * <p>The library is the one named by the system property {@code mlstab.mpi.library} or the
 * environment variable {@code MLSTAB_MPI_LIBRARY}, else the one already in the process, else the
 * one that matches the launcher.
 *
 * <p>A communicator, and the spaces and matrices on it, may be used by one thread at a time. If the
 * host initialised MPI below {@code MPI_THREAD_SERIALIZED}, that must be the thread it did so on.
 */
public final class Communicator implements AutoCloseable {
  final Link link;
  final Supervisor supervisor;
  final AllReduce allReduce;

  private final MpiRuntime runtime;
  private long haloMessages;
  private long haloBytes;
  private boolean running;
  private boolean released;

  private Communicator(MpiRuntime runtime, long original) {
    this.runtime = runtime;
    link = new Link(runtime.abi, original);
    supervisor = new Supervisor(link);
    allReduce = new AllReduce(link, supervisor);
  }

  /**
   * Returns all ranks of the job; without a launcher, this process alone. Collective. If the host
   * has not initialised MPI, this does, and closing the last communicator finalises it for good.
   *
   * @throws MpiException if no library can be loaded; the message says what to install
   */
  public static Communicator world() {
    MpiRuntime runtime = MpiRuntime.acquire(true);
    return new Communicator(runtime, runtime.abi.world());
  }

  /**
   * Returns the ranks of a host program's intracommunicator, which is duplicated. Collective over
   * those ranks. Finalising is left to the host, after this has been closed.
   *
   * @param handle the communicator as Fortran holds it, or as {@code MPI_Comm_c2f} returns it
   * @throws MpiException if the host has not initialised MPI
   */
  public static Communicator ofFortranHandle(int handle) {
    MpiRuntime runtime = MpiRuntime.acquire(false);
    return new Communicator(runtime, runtime.abi.fromFortran().applyAsLong(handle));
  }

  /** Returns this process's number, from 0. */
  public int rank() {
    return link.rank;
  }

  /** Returns the number of ranks. */
  public int size() {
    return link.size;
  }

  /** Returns the library's description of itself, in one line. */
  public String library() {
    return runtime.version;
  }

  /**
   * Runs work on every rank, so that it either succeeds on all or fails on all. Collective. After a
   * failure the communicator, and all that was built on it before, can be used again.
   *
   * <p>A rank learns of a failure when it next waits for another. If one has not done so after ten
   * seconds (the system property {@code mlstab.mpi.graceMillis}), the message is printed and the
   * job is aborted with exit code 2.
   *
   * @return this rank's result
   * @throws MpiException on every rank, with the same message, if the work threw on any
   */
  public <R> R call(Callable<R> work) {
    supervisor.checkOpen();
    checkState(!running, "run and call cannot be nested");
    running = true;
    try {
      R result;
      try {
        result = work.call();
      } catch (Throwable thrown) {
        supervisor.settle(thrown, false);
        throw new AssertionError("a failure was not reported", thrown);
      }
      supervisor.settle(null, false);
      return result;
    } finally {
      running = false;
    }
  }

  /** As {@link #call}, for work with no result. */
  public void run(Runnable work) {
    call(
        () -> {
          work.run();
          return true;
        });
  }

  /** Returns the largest of the ranks' values, once all have called. Collective. */
  public long max(long value) {
    return allReduce.reduce(new long[] {value}, Math::max)[0];
  }

  /** Returns the sum of the ranks' values, once all have called. Collective. */
  public long sum(long value) {
    return allReduce.reduce(new long[] {value}, Math::addExact)[0];
  }

  /** Returns how many global reductions this rank has taken part in. */
  public long reductions() {
    return allReduce.count();
  }

  /** Returns how many messages this rank has sent in halo exchanges. */
  public long haloMessages() {
    return haloMessages;
  }

  /** Returns how many bytes those messages held. */
  public long haloBytes() {
    return haloBytes;
  }

  void countHaloMessage(int bytes) {
    haloMessages++;
    haloBytes += bytes;
  }

  /**
   * Waits for all ranks to close, and frees the communicator. A rank that closes early, as one does
   * when an exception leaves a try-with-resources block, makes the others throw rather than wait.
   *
   * @throws MpiException if other ranks still had collective work to do
   */
  @Override
  public void close() {
    if (released) {
      return;
    }
    link.checkThread();
    checkState(!running, "a communicator cannot be closed within run or call");
    released = true;
    try {
      if (!supervisor.isClosed()) {
        supervisor.settle(null, true);
      }
    } finally {
      link.free();
      runtime.release();
    }
  }
}
