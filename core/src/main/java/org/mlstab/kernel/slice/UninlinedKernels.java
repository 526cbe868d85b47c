package org.mlstab.kernel.slice;

import static java.lang.invoke.MethodType.methodType;

import com.google.common.base.Throwables;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.mlstab.kernel.Csr;

/**
 * Calls SIMD loops through method handles that are not constants, so that the JIT compiles each
 * loop alone. With several loops inlined into one caller, it can run out of budget and box the
 * vectors.
 */
final class UninlinedKernels<A, V> extends SliceKernels<A, V> {
  private static final MethodType OF_TERMS =
      methodType(
          int.class, Terms.class, Object.class, Object.class, Object.class, int.class, int.class);
  private static final MethodType SUBSTITUTION =
      methodType(
          int.class, int[].class, Object.class, Object.class, int.class, int.class, int.class);

  private final SliceKernels<A, V> loops;
  private final MethodHandle columns;
  private final MethodHandle blocks;
  private final MethodHandle diagonals;
  private final MethodHandle forward;
  private final MethodHandle backward;

  UninlinedKernels(SliceKernels<A, V> loops) {
    super(loops.forms);
    this.loops = loops;
    columns = bind("columns", OF_TERMS);
    blocks = bind("blocks", OF_TERMS);
    diagonals = bind("diagonals", SUBSTITUTION.insertParameterTypes(1, Object.class));
    forward = bind("forwardDiagonals", SUBSTITUTION);
    backward = bind("backwardDiagonals", SUBSTITUTION);
  }

  @Override
  public A allocate(int length) {
    return loops.allocate(length);
  }

  @Override
  public double[][] parts(A entries) {
    return loops.parts(entries);
  }

  @Override
  protected V stored(double[] packed) {
    return loops.stored(packed);
  }

  @Override
  protected CompressedRows<A> rows(Csr pattern, A values) {
    return loops.rows(pattern, values);
  }

  @Override
  protected TrianglePacker trianglePacker(Slices slices) {
    return loops.trianglePacker(slices);
  }

  @Override
  protected int columns(Terms terms, V v, A x, A y, int from, int stop) {
    return multiplyBy(columns, terms, v, x, y, from, stop);
  }

  @Override
  protected int blocks(Terms terms, V v, A x, A y, int from, int stop) {
    return multiplyBy(blocks, terms, v, x, y, from, stop);
  }

  @Override
  protected int diagonals(int[] plan, V v, A x, A y, int row, int from, int stop) {
    try {
      return (int) diagonals.invokeExact(plan, v, x, y, row, from, stop);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  @Override
  protected int forwardDiagonals(int[] plan, V v, A x, int row, int from, int stop) {
    return substituteBy(forward, plan, v, x, row, from, stop);
  }

  @Override
  protected int backwardDiagonals(int[] plan, V v, A x, int row, int from, int stop) {
    return substituteBy(backward, plan, v, x, row, from, stop);
  }

  private int multiplyBy(MethodHandle loop, Terms terms, V v, A x, A y, int from, int stop) {
    try {
      return (int) loop.invokeExact(terms, v, x, y, from, stop);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  private int substituteBy(MethodHandle loop, int[] plan, V v, A x, int row, int from, int stop) {
    try {
      return (int) loop.invokeExact(plan, v, x, row, from, stop);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  private MethodHandle bind(String name, MethodType type) {
    try {
      return MethodHandles.lookup().findVirtual(SliceKernels.class, name, type).bindTo(loops);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot link " + name, e);
    }
  }

  private static AssertionError unchecked(Throwable thrown) {
    Throwables.throwIfUnchecked(thrown);
    return new AssertionError("the loops declare no exception", thrown);
  }
}
