package org.mlstab.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexField;
import org.mlstab.kernel.parallel.WorkerPool;

/** What a process that outlives its solves needs. */
class ServerUseTest {
  /** More than any other test asks for, so that the last workers start here. */
  private static final int THREADS = 64;

  private static final long LONGEST_WAIT_MILLIS = 60_000;

  @Test
  void workersHoldNothingOfTheirCallerAndEndWhenIdle() throws InterruptedException {
    InheritableThreadLocal<String> request = new InheritableThreadLocal<>();
    List<String> inherited = new CopyOnWriteArrayList<>();
    Map<Integer, Thread> threads = new ConcurrentHashMap<>();
    ThreadGroup group = new ThreadGroup("requests");
    Runnable serve =
        () -> {
          request.set("caller's");
          WorkerPool.together(
              THREADS,
              k -> {
                Thread current = Thread.currentThread();
                threads.put(k, current);
                if (current.getThreadGroup() == group
                    || current.getContextClassLoader() != null
                    || request.get() != null) {
                  inherited.add(current.getName());
                }
              });
        };
    // The pool refuses a caller while it is busy.
    while (threads.isEmpty()) {
      Thread caller = new Thread(group, serve, "caller");
      caller.start();
      caller.join();
    }
    assertThat(inherited).containsExactly("caller");

    Thread last = threads.get(THREADS - 1);
    last.interrupt();
    last.join(LONGEST_WAIT_MILLIS);
    assertThat(last.isAlive()).isFalse();
    assertThat(last.isInterrupted())
        .as("a pending interrupt keeps a thread from sleeping")
        .isFalse();

    int[] covered = new int[THREADS];
    WorkerPool.split(THREADS, THREADS, (from, to) -> Arrays.fill(covered, from, to, 1));
    assertThat(covered).containsOnly(1);
  }

  @Test
  void aFailureReachesItsOwnCallerOnly() {
    WorkerPool.Range failing =
        (from, to) -> {
          throw new IllegalStateException("share");
        };
    assertThatThrownBy(() -> WorkerPool.split(3, 3, failing)).hasMessage("share");
    int[] covered = new int[3];
    WorkerPool.split(3, 3, (from, to) -> Arrays.fill(covered, from, to, 1));
    assertThat(covered).containsOnly(1);
  }

  @Test
  void buffersGoWithTheirOperator() {
    ComplexField field = ComplexField.get();
    List<WeakReference<double[]>> buffers = new ArrayList<>();
    Vector<Complex> x = field.space(100).ones();
    field
        .operator(
            (in, out) -> buffers.addAll(List.of(new WeakReference<>(in), new WeakReference<>(out))))
        .apply(x, x.copy());
    System.gc();
    assertThat(buffers).hasSize(2).allMatch(buffer -> buffer.refersTo(null));
  }
}
