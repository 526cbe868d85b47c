package org.mlstab.kernel.residual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.parallel.Chunks;
import org.mlstab.kernel.parallel.WorkerPool;
import org.mlstab.kernel.residual.ExactDecimalSum.Decimal;
import org.mlstab.kernel.spi.ResidualKernels;
import org.mlstab.kernel.spi.RowSums;
import org.mlstab.kernel.spi.StoredRows;

/** The passes over this process's rows of A that a check needs. */
final class MatrixRows<T> {
  /** A fixed count, so that the sums have the same bits on any number of threads. */
  private static final int PARTS = 16;

  private final StoredRows<T> rows;
  private final Field<T> field;
  private final VectorSpace<T> tuned;
  private final ResidualKernels.@Nullable Rows<T> fused;

  @SuppressWarnings("unchecked") // A space implements the kernels for its own scalar type.
  MatrixRows(StoredRows<T> rows) {
    this.rows = rows;
    tuned = rows.values().space();
    field = tuned.field();
    fused =
        tuned instanceof ResidualKernels<?> own
            ? ((ResidualKernels<T>) own).residualRows(rows.pattern(), rows.values())
            : null;
  }

  /** Returns at least the most entries in a row. */
  int longest() {
    return LongestRow.of(rows.pattern()) + LongestRow.of(rows.coupling());
  }

  /** Sets r = b − A·x and returns the sums of these rows. All processes must call together. */
  RowSums residual(LinearOperator<T> a, Vector<T> b, Vector<T> x, Vector<T> r) {
    RowSums sums = new RowSums();
    ResidualKernels.Rows<T> kernel = fused;
    if (kernel == null) {
      a.residual(b, x, r);
      addAll(b.local(), x, r.local(), sums);
      return sums;
    }
    Vector<T> ghosts = rows.ghosts().apply(x);
    Vector<T> right = stored(b.local());
    Vector<T> in = stored(x.local());
    Vector<T> out = stored(r.local());
    RowSums[] parts = new RowSums[PARTS];
    WorkerPool.split(
        Chunks.usefulThreads(tuned.threads(), out.size()),
        PARTS,
        (first, last) -> {
          for (int part = first; part < last; part++) {
            parts[part] = interior(kernel, right, in, out, part);
          }
        });
    for (RowSums part : parts) {
      sums.add(part);
    }
    for (int i : rows.boundary()) {
      Row row = new Row(i, in, ghosts);
      out.set(i, row.residual(right.get(i)));
      row.addTo(sums, field.magnitude(out.get(i)), field.magnitude(right.get(i)));
    }
    if (out != r.local()) {
      r.local().copyFrom(out);
    }
    return sums;
  }

  /**
   * Computes each row of b − A·x exactly, reading each vector in its own field, and rounds it into
   * r. All processes must call together.
   *
   * @return the norm over these rows, or infinity if it was stopped
   */
  Magnitude exactResidual(
      Vector<T> b, Vector<T> x, Vector<T> r, RowSums sums, BooleanSupplier stop) {
    Vector<T> ghosts = rows.ghosts().apply(x);
    Field<T> ofB = b.space().field();
    Field<T> ofX = x.space().field();
    ExactDecimalSum re = new ExactDecimalSum();
    ExactDecimalSum im = new ExactDecimalSum();
    Magnitude norm = Magnitude.ZERO;
    for (int i = 0; i < r.size(); i++) {
      if (i % 1024 == 1023 && stop.getAsBoolean()) {
        return Magnitude.of(Double.POSITIVE_INFINITY);
      }
      Row row = new Row(i, x.local(), ghosts);
      re.add(1, real(ofB, b.get(i)), Decimal.ONE);
      im.add(1, imaginary(ofB, b.get(i)), Decimal.ONE);
      for (int p = 0; p < row.entries.size(); p++) {
        Decimal entry = real(field, row.entries.get(p));
        Decimal factor = real(ofX, row.factors.get(p));
        re.add(-1, entry, factor);
        if (field.isComplex()) {
          Decimal entryIm = imaginary(field, row.entries.get(p));
          Decimal factorIm = imaginary(ofX, row.factors.get(p));
          re.add(1, entryIm, factorIm);
          im.add(-1, entry, factorIm);
          im.add(-1, entryIm, factor);
        }
      }
      Magnitude size = store(re.take(), im.take(), r, i);
      norm = norm.hypot(size);
      row.addTo(sums, size, ofB.magnitude(b.get(i)));
    }
    return norm;
  }

  /** Returns Σ|aᵢⱼ| over a row. */
  Magnitude size(int i) {
    Magnitude size =
        fused == null ? sum(rows.pattern(), rows.values(), i) : Magnitude.of(fused.size(i));
    int k = Arrays.binarySearch(rows.boundary(), i);
    return k < 0 ? size : size.plus(sum(rows.coupling(), rows.couplingValues(), k));
  }

  private Magnitude sum(Csr pattern, Vector<T> values, int row) {
    Magnitude sum = Magnitude.ZERO;
    for (int p = pattern.rowStart[row]; p < pattern.rowStart[row + 1]; p++) {
      sum = sum.plus(field.magnitude(values.get(p)));
    }
    return sum;
  }

  private void addAll(Vector<T> b, Vector<T> x, Vector<T> r, RowSums sums) {
    Vector<T> ghosts = rows.ghosts().apply(x);
    for (int i = 0; i < r.size(); i++) {
      new Row(i, x.local(), ghosts)
          .addTo(sums, field.magnitude(r.get(i)), field.magnitude(b.get(i)));
    }
  }

  /** Runs the kernel on one part of the rows, leaving out those on the boundary. */
  private RowSums interior(
      ResidualKernels.Rows<T> kernel, Vector<T> b, Vector<T> x, Vector<T> r, int part) {
    RowSums sums = new RowSums();
    int[] boundary = rows.boundary();
    int from = (int) ((long) r.size() * part / PARTS);
    int to = (int) ((long) r.size() * (part + 1) / PARTS);
    int found = Arrays.binarySearch(boundary, from);
    for (int k = found < 0 ? -found - 1 : found; from < to; k++) {
      int end = k < boundary.length ? Math.min(to, boundary[k]) : to;
      kernel.residual(b, x, r, from, end, sums);
      from = end + 1;
    }
    return sums;
  }

  /** Returns the vector, or a copy in the storage that the kernel reads. */
  private Vector<T> stored(Vector<T> v) {
    if (v.getClass() == rows.values().getClass()) {
      return v;
    }
    Vector<T> copy = field.space(v.size()).zeros();
    copy.copyFrom(v);
    return copy;
  }

  private Magnitude store(
      ExactDecimalSum.Rounded re, ExactDecimalSum.Rounded im, Vector<T> r, int i) {
    try {
      r.set(i, field.complex(re.in(field), im.in(field)));
    } catch (ArithmeticException tooLarge) {
      return Magnitude.of(Double.POSITIVE_INFINITY);
    }
    return re.magnitude().hypot(im.magnitude());
  }

  private static <T> Decimal real(Field<T> field, T value) {
    return new Decimal(field.formatExactly(value));
  }

  private static <T> Decimal imaginary(Field<T> field, T value) {
    return real(field, field.imaginaryPart(value));
  }

  /** The entries of one row, and the entries of x that they multiply. */
  private final class Row {
    final List<T> entries = new ArrayList<>();
    final List<T> factors = new ArrayList<>();

    Row(int i, Vector<T> x, Vector<T> ghosts) {
      append(rows.pattern(), rows.values(), i, x);
      int k = Arrays.binarySearch(rows.boundary(), i);
      if (k >= 0) {
        append(rows.coupling(), rows.couplingValues(), k, ghosts);
      }
    }

    T residual(T b) {
      List<T> left = new ArrayList<>(entries);
      List<T> right = new ArrayList<>(factors);
      left.add(field.negate(field.one()));
      right.add(b);
      return field.negate(field.sumOfProducts(left, right));
    }

    void addTo(RowSums sums, Magnitude r, Magnitude b) {
      Magnitude terms = b;
      Magnitude size = Magnitude.ZERO;
      for (int p = 0; p < entries.size(); p++) {
        Magnitude entry = field.magnitude(entries.get(p));
        terms = terms.plus(entry.times(field.magnitude(factors.get(p))));
        size = size.plus(entry);
      }
      sums.add(r, b, terms, size);
    }

    private void append(Csr pattern, Vector<T> values, int row, Vector<T> x) {
      for (int p = pattern.rowStart[row]; p < pattern.rowStart[row + 1]; p++) {
        entries.add(values.get(p));
        factors.add(x.get(pattern.column[p]));
      }
    }
  }

  private static final class LongestRow {
    private int entries;

    private LongestRow(Csr pattern) {
      for (int i = 0; i < pattern.rows; i++) {
        entries = Math.max(entries, pattern.rowStart[i + 1] - pattern.rowStart[i]);
      }
    }

    static int of(Csr pattern) {
      return pattern.analysis(LongestRow.class, LongestRow::new).entries;
    }
  }
}
