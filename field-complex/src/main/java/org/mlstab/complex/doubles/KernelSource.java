package org.mlstab.complex.doubles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.numbers.complex.Complex;
import org.mlstab.kernel.simd.LaneSums;
import org.mlstab.kernel.simd.Simd;
import org.mlstab.kernel.simd.SimdWarmUp;
import org.mlstab.kernel.slice.Form;
import org.mlstab.kernel.slice.PackedValues;
import org.mlstab.kernel.slice.Sample;
import org.mlstab.kernel.slice.Slices;

/**
 * Hands out the scalar kernels, or their SIMD twins once those are wanted, present and compiled.
 */
enum KernelSource {
  SCALAR,
  SIMD;

  private static final int DRILL_LENGTH = 259;
  private static final DenseKernels SCALAR_DENSE = new DenseKernels();
  private static final SliceKernels SCALAR_SLICED = new SliceKernels();
  private static final SimdWarmUp<DenseKernels> DENSE =
      new SimdWarmUp<>(
          SCALAR_DENSE,
          () -> Simd.load(DenseKernels.class, "SimdDenseKernels"),
          KernelSource::denseDrills);
  private static final SimdWarmUp<SliceKernels> SLICED =
      new SimdWarmUp<>(
          SCALAR_SLICED,
          () ->
              Simd.load(SliceKernels.class, "SimdSliceKernels").filter(SliceKernels::suitsMachine),
          KernelSource::sliceDrills);

  /** A complex entry is as much work as this many real ones. */
  private static final int WEIGHT = 3;

  DenseKernels dense(long entries) {
    return this == SIMD ? DENSE.kernels(WEIGHT * entries) : SCALAR_DENSE;
  }

  SliceKernels sliced(long entries) {
    return this == SIMD ? SLICED.kernels(WEIGHT * entries) : SCALAR_SLICED;
  }

  void warmUp() {
    if (this == SIMD) {
      DENSE.await();
      SLICED.await();
    }
  }

  private static List<Consumer<DenseKernels>> denseDrills() {
    Parts x = new Parts(DRILL_LENGTH);
    double[] lanes = new double[LaneSums.WIDTH];
    return List.of(
        kernels -> kernels.add1(x, x, Complex.I, x, 0, DRILL_LENGTH),
        kernels -> kernels.add2(x, x, Complex.I, x, Complex.I, x, 0, DRILL_LENGTH),
        kernels -> kernels.addRun(x, 0, 1, 1, x, 0, DRILL_LENGTH),
        kernels ->
            kernels.sumLanes(x.re, x.im, 0, lanes.length, DRILL_LENGTH / lanes.length, lanes));
  }

  private static List<Consumer<SliceKernels>> sliceDrills() {
    Parts x = new Parts(Sample.ORDER);
    List<Consumer<SliceKernels>> drills = new ArrayList<>();
    for (Form form : List.of(Form.COLUMNS, Form.DIAGONALS)) {
      Slices slices = Sample.slices(form);
      Parts values = new Parts(slices.pattern.entries());
      Arrays.fill(values.re, 1);
      PackedValues a = PackedValues.of(slices, values.re, values.im);
      TrianglePacker lu = new TrianglePacker(slices, values, values);
      for (Sample.Span span : Sample.spans(slices)) {
        drills.add(
            kernels ->
                kernels.substitute(
                    slices, span.upwards() ? lu.lower : lu.upper, x, span.from(), span.stop()));
        if (span.upwards()) {
          drills.add(kernels -> kernels.multiply(slices, a, x, x, span.from(), span.stop()));
        }
      }
    }
    return drills;
  }
}
