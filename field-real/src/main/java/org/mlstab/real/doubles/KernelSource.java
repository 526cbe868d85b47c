package org.mlstab.real.doubles;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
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

  private static final int DRILL_LENGTH = 515;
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

  DenseKernels dense(long entries) {
    return this == SIMD ? DENSE.kernels(entries) : SCALAR_DENSE;
  }

  SliceKernels sliced(long entries) {
    return this == SIMD ? SLICED.kernels(entries) : SCALAR_SLICED;
  }

  void warmUp() {
    if (this == SIMD) {
      DENSE.await();
      SLICED.await();
    }
  }

  private static List<Consumer<DenseKernels>> denseDrills() {
    double[] x = new double[DRILL_LENGTH];
    double[][] v = {x, x, x, x};
    double[] lanes = new double[LaneSums.WIDTH];
    return List.of(
        kernels -> kernels.add1(x, x, 1, x, 0, x.length),
        kernels -> kernels.add2(x, x, lanes, v, 0, 0, x.length),
        kernels -> kernels.add3(x, x, lanes, v, 0, 0, x.length),
        kernels -> kernels.add4(x, x, lanes, v, 0, 0, x.length),
        kernels -> kernels.addRun(x, 0, 1, x, 0, x.length),
        kernels -> kernels.sumLanes(x, x, 0, lanes.length, x.length / lanes.length, lanes));
  }

  private static List<Consumer<SliceKernels>> sliceDrills() {
    double[] x = new double[Sample.ORDER];
    List<Consumer<SliceKernels>> drills = new ArrayList<>();
    for (Form form : List.of(Form.COLUMNS, Form.DIAGONALS, Form.BLOCKS)) {
      Slices slices = Sample.slices(form);
      PackedValues a = PackedValues.of(slices, Sample.values(slices));
      TrianglePacker lu = new TrianglePacker(slices, Sample.values(slices));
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
