package org.mlstab.kernel.slice;

import java.util.function.Consumer;
import org.mlstab.algebra.Vector;

/**
 * What a space supplies to have its matrices sliced.
 *
 * @param <T> the scalar type
 * @param <A> the storage of a vector
 * @param <V> the array that holds packed values
 */
public interface SlicedStorage<T, A, V> {
  /** Returns the storage that a vector lives in, or else a copy of its entries. */
  A entries(Vector<T> vector);

  /** Lets an action write the storage that a vector lives in, or else one that is copied back. */
  void update(Vector<T> vector, Consumer<A> action);

  /** Copies entries as {@link System#arraycopy} does. */
  void copy(A source, int from, A target, int at, int length);

  /** Returns the kernels for work on about this many matrix entries. */
  SliceKernels<A, V> sliceKernels(long entries);

  /** Returns the most threads to use. */
  int threads();
}
