package org.mlstab.kernel.slice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.simd.Simd;
import org.mlstab.kernel.simd.SimdWarmUp;

/**
 * The storage and the loops that one kind of scalar brings to sliced matrices. A subclass has plain
 * loops, and its SIMD twin overrides them and rounds alike. Each loop runs from slice {@code from}
 * towards {@code stop} and returns the first that it left undone. A substitution reads a triangle
 * packed by {@link TrianglePacker}.
 *
 * @param <A> the storage of a vector
 * @param <V> the array that holds packed values
 */
public abstract class SliceKernels<A, V> {
  private final Set<Form> forms;

  /** Takes the forms that there are loops for. */
  protected SliceKernels(Set<Form> forms) {
    this.forms = forms;
  }

  /**
   * Pairs plain loops with a SIMD twin in their package, whose name may depend on the vector width.
   */
  public static <K extends SliceKernels<?, ?>> SimdWarmUp<K> twins(
      Class<K> type, K scalar, Supplier<String> twin) {
    return new SimdWarmUp<>(scalar, () -> Simd.load(type, twin.get()), () -> drills(scalar));
  }

  /** Returns the storage for a vector of zeros. */
  public abstract A allocate(int length);

  /** Returns an array for each part of the entries, which must not be written. */
  public abstract double[][] parts(A entries);

  /** Returns values, which are packed in double, as the loops read them. */
  protected abstract V stored(double[] packed);

  /** Returns the kernels for the rows that no slice covers, and for adjoints and residuals. */
  protected abstract CompressedRows<A> rows(Csr pattern, A values);

  /** Returns a new packer. */
  protected abstract TrianglePacker trianglePacker(Slices slices);

  /** Sets y = A·x, which substitutes if y is x. Terms are stored in the order they are read. */
  protected abstract int columns(Terms terms, V v, A x, A y, int from, int stop);

  /** As {@link #columns}, for 3×3 blocks. */
  protected int blocks(Terms terms, V v, A x, A y, int from, int stop) {
    throw new UnsupportedOperationException("no kernel for blocks");
  }

  /** Sets y = A·x, where slice {@code from} starts at the given row. */
  protected abstract int diagonals(int[] plan, V v, A x, A y, int row, int from, int stop);

  /** Sets x = L⁻¹·x. */
  protected abstract int forwardDiagonals(int[] plan, V v, A x, int row, int from, int stop);

  /** Sets x = U⁻¹·x. */
  protected abstract int backwardDiagonals(int[] plan, V v, A x, int row, int from, int stop);

  final Slices slice(Csr pattern) {
    return Slices.of(pattern, forms);
  }

  final PackedValues<V> finish(ValuePacker packer) {
    return new PackedValues<>(packer.terms, packer.plan, stored(packer.values()));
  }

  /** Sets y = A·x. */
  final int multiply(Slices slices, PackedValues<V> a, A x, A y, int from, int stop) {
    return switch (slices.form) {
      case COLUMNS -> columns(a.terms(), a.values(), x, y, from, stop);
      case BLOCKS -> blocks(a.terms(), a.values(), x, y, from, stop);
      case DIAGONALS -> diagonals(a.plan(), a.values(), x, y, slices.row[from], from, stop);
      case ROWS -> from;
    };
  }

  /** Substitutes in place: upwards with L, downwards with U. */
  final int substitute(Slices slices, PackedValues<V> a, A x, int from, int stop) {
    // These come first, while the JIT still has the budget to inline what they call.
    if (slices.form == Form.DIAGONALS) {
      return from < stop
          ? forwardDiagonals(a.plan(), a.values(), x, slices.row[from], from, stop)
          : backwardDiagonals(a.plan(), a.values(), x, slices.row[from], from, stop);
    }
    return multiply(slices, a, x, x, from, stop);
  }

  @SuppressWarnings("unchecked") // A twin has the storage of the class that it extends.
  private static <A, V, K extends SliceKernels<?, ?>> List<Consumer<K>> drills(K plain) {
    SliceKernels<A, V> scalar = (SliceKernels<A, V>) plain;
    List<Consumer<K>> drills = new ArrayList<>();
    for (Form form : scalar.forms) {
      for (Consumer<SliceKernels<A, V>> drill : scalar.drills(form)) {
        drills.add(kernels -> drill.accept((SliceKernels<A, V>) kernels));
      }
    }
    return drills;
  }

  private List<Consumer<SliceKernels<A, V>>> drills(Form form) {
    if (form == Form.ROWS) {
      return List.of();
    }
    A x = allocate(Sample.ORDER);
    Slices slices = Sample.slices(form);
    double[][] ones = parts(allocate(slices.pattern.entries()));
    Arrays.fill(ones[0], 1);
    PackedValues<V> a = finish(ValuePacker.forProduct(slices, ones));
    TrianglePacker lu = trianglePacker(slices).pack(ones);
    List<Consumer<SliceKernels<A, V>>> drills = new ArrayList<>();
    for (Sample.Span span : Sample.spans(slices)) {
      PackedValues<V> triangle = finish(span.upwards() ? lu.lower : lu.upper);
      drills.add(kernels -> kernels.substitute(slices, triangle, x, span.from(), span.stop()));
      if (span.upwards()) {
        drills.add(kernels -> kernels.multiply(slices, a, x, x, span.from(), span.stop()));
      }
    }
    return drills;
  }
}
