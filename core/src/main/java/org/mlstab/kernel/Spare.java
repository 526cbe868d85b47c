package org.mlstab.kernel;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Workspace that an operator keeps between calls, and that goes when the operator does. A thread
 * that finds it taken makes its own.
 */
public final class Spare<W> {
  private final AtomicReference<@Nullable W> kept = new AtomicReference<>();
  private final Supplier<W> maker;

  /** Keeps nothing yet. */
  public Spare(Supplier<W> maker) {
    this.maker = maker;
  }

  /** Returns workspace that no other thread has, with whatever its last user left in it. */
  public W take() {
    W workspace = kept.getAndSet(null);
    return workspace == null ? maker.get() : workspace;
  }

  /** Keeps workspace for the next call. */
  public void giveBack(W workspace) {
    kept.set(workspace);
  }
}
