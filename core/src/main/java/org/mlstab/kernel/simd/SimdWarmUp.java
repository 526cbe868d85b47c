package org.mlstab.kernel.simd;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.mlstab.kernel.parallel.Daemons;

/**
 * Runs scalar kernels until their SIMD twins are compiled, then switches.
 *
 * <p>Vector API code is some fifty times slower than plain loops until the JIT's last tier has
 * compiled it, which takes longer than a small solve. So once there has been enough work, a
 * background thread drills the SIMD kernels on tiny samples until they are fast. The twins give the
 * same bits, so the moment of the switch changes no result.
 */
public final class SimdWarmUp<K> {
  /** The entries to process before compiling is worth another core's time: roughly 0.1 s. */
  private static final long WORK_BEFORE_DRILL = 100_000_000;

  /** Enough calls for a plain loop to have left the interpreter, and so be a fair yardstick. */
  private static final int LEAST_CALLS = 1_000;

  private static final int CALLS_PER_ROUND = 50;
  private static final int ROUNDS_BEFORE_PAUSING = 20;
  private static final long PAUSE_NANOS = 1_000_000;
  private static final long GIVE_UP_NANOS = 30_000_000_000L;
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(3);

  /** A round counts for no more, so that a suspended process does not give up when it resumes. */
  private static final long LONGEST_ROUND_NANOS = 500_000_000;

  /** Compiled SIMD code is never this much slower than its twin, and other SIMD code always is. */
  private static final int SLOWDOWN = 3;

  private final K scalar;
  private final Supplier<Optional<K>> simd;
  private final Supplier<List<Consumer<K>>> drills;
  private final AtomicBoolean started = new AtomicBoolean();
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile K current;

  /** Lost updates only delay the drill. */
  private long work;

  /**
   * Starts on the scalar kernels.
   *
   * @param drills one short call of each kernel, which should take every branch in it, and loop
   *     often enough that the JIT compiles the kernel itself before the drill around it
   */
  public SimdWarmUp(K scalar, Supplier<Optional<K>> simd, Supplier<List<Consumer<K>>> drills) {
    this.scalar = scalar;
    this.simd = simd;
    this.drills = drills;
    current = scalar;
  }

  /** Returns the scalar kernels. */
  public K scalar() {
    return scalar;
  }

  /** Returns whether the SIMD kernels were tried and never became fast, so the scalar ones stay. */
  public boolean hasFailed() {
    return finished.getCount() == 0 && !hasTakenOver();
  }

  /** Returns whether the SIMD kernels are in use. */
  @SuppressWarnings("ReferenceEquality") // The question is one of identity.
  public boolean hasTakenOver() {
    return current != scalar;
  }

  /** Returns the kernels for work on about this many entries. */
  public K kernels(long entries) {
    if (work < WORK_BEFORE_DRILL) {
      work += entries;
    } else {
      start();
    }
    return current;
  }

  /**
   * Waits until the SIMD kernels have taken over, but not for long: some JVMs never compile them.
   */
  @SuppressWarnings("CheckReturnValue") // The results are the same if the wait runs out.
  public void await() {
    start();
    Uninterruptibles.awaitUninterruptibly(finished, LONGEST_WAIT);
  }

  private void start() {
    if (!started.get() && started.compareAndSet(false, true)) {
      Daemons.start("mlstab-simd-drill", this::takeOver);
    }
  }

  private void takeOver() {
    try {
      simd.get().filter(this::drill).ifPresent(compiled -> current = compiled);
    } finally {
      finished.countDown();
    }
  }

  private boolean drill(K candidate) {
    List<Consumer<K>> slow = new ArrayList<>(drills.get());
    long spent = 0;
    for (int round = 1; !slow.isEmpty() && spent < GIVE_UP_NANOS; round++) {
      long begun = System.nanoTime();
      boolean fair = round * CALLS_PER_ROUND >= LEAST_CALLS;
      slow.removeIf(call -> fastest(call, candidate) <= SLOWDOWN * fastest(call, scalar) && fair);
      if (round > ROUNDS_BEFORE_PAUSING) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
      spent += Math.min(LONGEST_ROUND_NANOS, System.nanoTime() - begun);
    }
    return slow.isEmpty();
  }

  private long fastest(Consumer<K> call, K kernels) {
    long best = Long.MAX_VALUE;
    for (int k = 0; k < CALLS_PER_ROUND; k++) {
      long before = System.nanoTime();
      call.accept(kernels);
      best = Math.min(best, System.nanoTime() - before);
    }
    return best;
  }
}
