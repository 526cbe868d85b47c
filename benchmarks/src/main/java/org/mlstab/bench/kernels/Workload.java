package org.mlstab.bench.kernels;

import java.util.Locale;
import java.util.SplittableRandom;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexField;
import org.mlstab.real.DoubleField;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The axes that all kernel benchmarks share, and their random operands. */
@State(Scope.Thread)
public class Workload {
  @Param({"real", "complex"})
  public String scalars = "real";

  @Param({"simd", "scalar"})
  public String kernels = "simd";

  @Param({"cache", "memory"})
  public String place = "cache";

  final SplittableRandom random = new SplittableRandom(0);

  Field<?> field() {
    Field<?> field = scalars.equals("complex") ? ComplexField.get() : DoubleField.get();
    return field.withKernels(Kernels.valueOf(kernels.toUpperCase(Locale.ROOT)));
  }

  boolean inCache() {
    return place.equals("cache");
  }

  int scalarBytes() {
    return scalars.equals("complex") ? 2 * Double.BYTES : Double.BYTES;
  }

  /** Returns a scalar with modulus below 1. */
  <T> T randomScalar(Field<T> field) {
    T re = field.fromDouble(random.nextDouble(-0.7, 0.7));
    return field.isComplex()
        ? field.complex(re, field.fromDouble(random.nextDouble(-0.7, 0.7)))
        : re;
  }

  <T> Vector<T> randomVector(Field<T> field, int size) {
    return field.space(size).vector(i -> randomScalar(field));
  }
}
