package org.mlstab.solve.internal.choice;

import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.ScalarBytes;
import org.mlstab.kernel.parallel.Agreement;
import org.mlstab.sparse.internal.Ranks;

/** Turns the bytes that escalation may use into numbers of factor entries and of vectors. */
final class MemoryBudget {
  private static final long DEFAULT_BYTES = 2L << 30;

  /** By default a large system may spend this many scalars for each entry of A. */
  private static final int DEFAULT_SCALARS_PER_ENTRY = 40;

  /** While a factor grows, is sorted and is repacked, it takes this many times its final size. */
  private static final int PEAK = 3;

  /** Of the budget, one part in this many is for the vectors of a larger n. */
  private static final int VECTOR_PARTS = 4;

  /** The most vectors that any method stores for each shadow. */
  private static final int VECTORS_PER_SHADOW = 4;

  private final long bytes;
  private final long scalarBytes;
  private final VectorSpace<?> space;

  /** Takes the caller's budget, or null for the default for a matrix with this many entries. */
  MemoryBudget(@Nullable Long given, VectorSpace<?> space, long entries) {
    this.space = space;
    scalarBytes = ScalarBytes.of(space);
    long wanted = Math.max(DEFAULT_BYTES, DEFAULT_SCALARS_PER_ENTRY * scalarBytes * entries);
    bytes = given != null ? given : Math.min(wanted, Runtime.getRuntime().maxMemory() / 2);
  }

  /** Returns the least budget of any process. Collective. */
  MemoryBudget least(Ranks ranks) {
    return new MemoryBudget(-ranks.max(-bytes), space, 0);
  }

  /** Returns the bytes for preconditioners. */
  long forPreconditioner() {
    return bytes - bytes / VECTOR_PARTS;
  }

  /** Returns how many entries an incomplete factorisation may have. */
  long factorEntries() {
    return forPreconditioner() / (scalarBytes + Integer.BYTES) / PEAK;
  }

  /** Returns whether every process has room for this n. All must call together. */
  boolean allows(int n) {
    long needed = scalarBytes * VECTORS_PER_SHADOW * n * space.size();
    return !Agreement.any(space, needed > bytes / VECTOR_PARTS);
  }
}
