package org.mlstab.complex;

import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;

/**
 * The real matrix of twice the order that acts as a complex one: a + b·i becomes [a −b; b a], and
 * the adjoint becomes the transpose. Parts that are zero are not stored.
 */
record RealForm<R>(Csr pattern, Vector<R> values) {
  /** Orders all real parts before all imaginary parts, which keeps bands. */
  static <R> RealForm<R> stacked(Csr pattern, SplitVector<R> values) {
    Builder<R> form = new Builder<>(pattern, values);
    for (int rowPart = 0; rowPart < 2; rowPart++) {
      for (int i = 0; i < pattern.rows; i++) {
        for (int part = 0; part < 2; part++) {
          for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
            form.add(p, rowPart, part, part * pattern.columns + pattern.column[p]);
          }
        }
        form.endRow();
      }
    }
    return form.build();
  }

  /** Orders each real part before its own imaginary part, which keeps triangles. */
  static <R> RealForm<R> interleaved(Csr pattern, SplitVector<R> values) {
    Builder<R> form = new Builder<>(pattern, values);
    for (int row = 0; row < 2 * pattern.rows; row++) {
      for (int p = pattern.rowStart[row / 2]; p < pattern.rowStart[row / 2 + 1]; p++) {
        form.add(p, row % 2, 0, 2 * pattern.column[p]);
        form.add(p, row % 2, 1, 2 * pattern.column[p] + 1);
      }
      form.endRow();
    }
    return form.build();
  }

  private static final class Builder<R> {
    private final Csr complex;
    private final Field<R> base;

    /** Every a, then every b, then every −b. */
    private final Vector<R> parts;

    private final boolean[] nonzero;
    private final int[] rowStart;
    private final int[] column;
    private final int[] source;
    private int rows;
    private int entries;

    Builder(Csr complex, SplitVector<R> values) {
      int count = complex.entries();
      this.complex = complex;
      this.base = values.space().field().base();
      Vector<R> negated = values.im.copy();
      negated.scale(base.negate(base.one()));
      parts = base.space(Math.multiplyExact(3, count)).zeros();
      parts.copyRange(0, values.re, 0, count);
      parts.copyRange(count, values.im, 0, count);
      parts.copyRange(2 * count, negated, 0, count);
      nonzero = new boolean[2 * count];
      int stored = 0;
      for (int k = 0; k < nonzero.length; k++) {
        nonzero[k] = !base.isZero(parts.get(k));
        stored += nonzero[k] ? 1 : 0;
      }
      rowStart = new int[2 * complex.rows + 1];
      column = new int[Math.multiplyExact(2, stored)];
      source = new int[column.length];
    }

    /** Appends one of the four real entries that stand for position p. */
    void add(int p, int rowPart, int columnPart, int at) {
      int part = rowPart == columnPart ? p : complex.entries() + p;
      if (nonzero[part]) {
        column[entries] = at;
        source[entries++] = rowPart < columnPart ? part + complex.entries() : part;
      }
    }

    void endRow() {
      rowStart[++rows] = entries;
    }

    RealForm<R> build() {
      Vector<R> values = base.space(entries).zeros();
      values.gather(parts, source);
      return new RealForm<>(new Csr(rows, 2 * complex.columns, rowStart, column), values);
    }
  }
}
