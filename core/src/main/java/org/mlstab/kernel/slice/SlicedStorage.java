package org.mlstab.kernel.slice;

import java.util.function.Consumer;
import org.mlstab.algebra.Vector;

/**
 * What a space supplies to have its matrices sliced.
 *
 * @param <T> the scalar type
 * @param <A> the primitive storage of a vector
 */
public interface SlicedStorage<T, A> {
  /** Returns the storage that a vector lives in, or else a copy of its entries. */
  A entries(Vector<T> vector);

  /** Lets an action write the storage that a vector lives in, or else one that is copied back. */
  void update(Vector<T> vector, Consumer<A> action);

  /** Copies the entries from inclusive to exclusive. */
  void copy(A source, A target, int from, int to);

  /** Returns the kernels for work on about this many matrix entries. */
  Sliced<A> kernels(long entries);

  /** Returns the most threads to use. */
  int threads();

  /** The kernels on slices. Each runs and returns as {@link SliceKernel#slices} does. */
  interface Sliced<A> {
    /** Sets y = A·x. */
    int multiply(Slices slices, PackedValues a, A x, A y, int from, int stop);

    /** Substitutes in place: upwards with L, downwards with U. */
    int substitute(Slices slices, PackedValues triangle, A x, int from, int stop);
  }

  /** The kernels on one matrix in compressed rows, from inclusive to exclusive. */
  interface Rows<A> {
    /** Sets y = A·x. */
    void multiply(A x, A y, int from, int to);

    /** Sets y = Aᴴ·x. */
    void multiplyAdjoint(A x, A y);

    /** Sets r = b − A·x as if in twice the precision (Ogita, Rump and Oishi's Dot2). */
    void residual(A b, A x, A r, int from, int to);

    /** Sets x = L⁻¹·x. */
    void forward(int[] diagonal, A x, int from, int to);

    /** Sets x = U⁻¹·x. */
    void backward(int[] diagonal, A x, int from, int to);

    /** Sets x = (L·U)⁻ᴴ·x. */
    void solveAdjoint(int[] diagonal, A x);
  }
}
