package org.mlstab.real.doubles;

import org.mlstab.kernel.slice.PackedValues;
import org.mlstab.kernel.slice.SliceKernel;
import org.mlstab.kernel.slice.Slices;

/**
 * The kernels on slices, which exist only on the Vector API. Each runs from slice {@code from}
 * towards {@code stop} and returns as {@link SliceKernel#slices} does.
 */
public interface SliceKernels {
  /** Returns whether the machine has four-lane vectors, without which these kernels are slow. */
  boolean isAccelerated();

  /** Sets y = A·x. */
  int multiply(Slices slices, PackedValues a, double[] x, double[] y, int from, int stop);

  /** Substitutes with a triangle packed by {@link TrianglePacker}; b may be x. */
  int substitute(Slices slices, PackedValues triangle, double[] b, double[] x, int from, int stop);
}
