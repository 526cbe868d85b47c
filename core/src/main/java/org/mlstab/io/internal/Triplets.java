package org.mlstab.io.internal;

import java.util.Arrays;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.Symmetry;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.Assembly;

/** Collects the entries that a block of rows needs, and mirrors them once all are known. */
public final class Triplets<T> {
  /** A file must show this many entries before the count it declares is believed. */
  private static final int ON_TRUST = 1 << 12;

  public final Field<T> field;
  public final Warnings warnings;

  /** Whether each number is rounded to double before it reaches the field. */
  public final boolean throughDouble;

  private final StoredMatrix file;
  private final boolean mirrored;
  private final boolean dropsZeros;
  private final int from;
  private final int to;

  private int[] row = {};
  private int[] column = {};
  private Vector<T> values;
  private int count;
  private long seen;
  private boolean sawLower;
  private boolean sawUpper;

  Triplets(StoredMatrix file, Reading<T> reading, int from, int to, boolean dropsZeros) {
    this.file = file;
    this.field = reading.field;
    this.from = from;
    this.to = to;
    this.dropsZeros = dropsZeros;
    this.warnings = reading.warnings;
    this.throughDouble = reading.throughDouble;
    this.mirrored = file.symmetry != Symmetry.GENERAL;
    this.values = field.space(0).zeros();
  }

  /** Estimates the peak of reading: triplets and compressed rows are alive together. */
  public static long bytesNeeded(Field<?> field, long rows, long entries) {
    long value = Heap.bytesPerValue(field);
    return 8 * rows + entries * (16 + value + Math.min(value, 32));
  }

  public static String needsComplex(Field<?> field) {
    return "a complex value does not fit the real field " + field.name() + "; use a complex field";
  }

  /** Refuses at once what a header declares and the heap cannot hold, before any is inflated. */
  public void requireRoomForDeclared() throws MatrixFormatException {
    double share = (double) (to - from) / Math.max(1, file.rows);
    double bytes =
        8.0 * Math.max(file.rows, file.columns) + (dropsZeros ? 8.0 : 24.0) * file.entries;
    if (share * bytes > Runtime.getRuntime().maxMemory()) {
      throw tooBig(file, field, to - from, 0);
    }
  }

  public void add(int i, int j, T value) throws MatrixFormatException {
    seen++;
    if (mirrored) {
      observe(i, j, value);
    }
    if ((owns(i) || (mirrored && owns(j))) && !(dropsZeros && field.isZero(value))) {
      if (count == row.length) {
        resize(nextCapacity());
      }
      row[count] = i;
      column[count] = j;
      values.set(count++, value);
    }
  }

  /** Returns whether nonzero entries lie on both sides of the diagonal, in any row of the file. */
  public boolean sawBothTriangles() {
    return sawLower && sawUpper;
  }

  /** Returns whether some nonzero aᵢⱼ of this block is stored as aⱼᵢ too. */
  public boolean holdsPair() {
    long[] upper = new long[count];
    int size = 0;
    for (int p = 0; p < count; p++) {
      if (row[p] < column[p] && !field.isZero(values.get(p))) {
        upper[size++] = (long) row[p] << Integer.SIZE | column[p];
      }
    }
    Arrays.sort(upper, 0, size);
    for (int p = 0; p < count; p++) {
      if (row[p] > column[p]
          && !field.isZero(values.get(p))
          && Arrays.binarySearch(upper, 0, size, (long) column[p] << Integer.SIZE | row[p]) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** Adds the mirror image of each entry off the diagonal. */
  public void mirror() throws MatrixFormatException {
    int stored = count;
    long total = count;
    for (int p = 0; p < stored; p++) {
      total += row[p] != column[p] && owns(column[p]) ? 1 : 0;
    }
    resize(total);
    for (int p = 0; p < stored; p++) {
      if (row[p] != column[p] && owns(column[p])) {
        row[count] = column[p];
        column[count] = row[p];
        values.set(count++, Mirror.image(file.symmetry, field, values.get(p)));
      }
    }
  }

  /** Returns the block, with its rows counted from 0. */
  public SparseMatrix<T> assemble() throws MatrixFormatException {
    if (to - from < file.rows) {
      int kept = 0;
      for (int p = 0; p < count; p++) {
        if (owns(row[p])) {
          row[kept] = row[p] - from;
          column[kept] = column[p];
          values.set(kept++, values.get(p));
        }
      }
      count = kept;
    }
    requireHeap(count);
    try {
      return Assembly.fromTriplets(to - from, file.columns, row, column, values, count);
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw file.source.refusal(
          0,
          "repeated entries sum to a value beyond the range of "
              + field.name()
              + ": "
              + e.getMessage());
    }
  }

  private boolean owns(int index) {
    return index >= from && index < to;
  }

  private void observe(int i, int j, T value) {
    if (i != j) {
      if (!(i > j ? sawLower : sawUpper) && !field.isZero(value)) {
        sawLower |= i > j;
        sawUpper |= i < j;
      }
    } else if (!Mirror.allowsOnDiagonal(file.symmetry, field, value)
        && warnings.isFirst("diagonal")) {
      warnings.add(
          file.source,
          "the diagonal entry in row "
              + (i + 1)
              + " is not "
              + (file.symmetry == Symmetry.HERMITIAN ? "real" : "zero")
              + ", though the file is typed "
              + file.symmetry
              + "; it is kept as it stands");
    }
  }

  private long nextCapacity() {
    long toCome = Math.max(0, file.entries - seen) + 1;
    boolean keepsAll = to - from == file.rows && !dropsZeros;
    return count
        + (keepsAll && count > 0 ? toCome : Math.min(toCome, Math.max(ON_TRUST, count / 2)));
  }

  private void resize(long capacity) throws MatrixFormatException {
    if (capacity > Limits.ENTRIES) {
      throw file.source.refusal(
          file.sizeLine,
          capacity
              + " entries, with their mirror images, are more than the limit of "
              + Limits.ENTRIES);
    }
    requireHeap(capacity);
    row = Arrays.copyOf(row, (int) capacity);
    column = Arrays.copyOf(column, (int) capacity);
    Vector<T> grown = field.space((int) capacity).zeros();
    grown.copyRange(0, values, 0, count);
    values = grown;
  }

  /** Refuses only what cannot fit: small numbers in a long field take less than the estimate. */
  private void requireHeap(long entries) throws MatrixFormatException {
    if (8L * (to - from) + 24 * entries > Runtime.getRuntime().maxMemory()) {
      throw tooBig(file, field, to - from, entries);
    }
  }

  public static MatrixFormatException tooBig(
      StoredMatrix file, Field<?> field, int rows, long atLeast) {
    double share = (double) rows / Math.max(1, file.rows);
    long declared = (long) (share * file.entries * (file.symmetry == Symmetry.GENERAL ? 1 : 2));
    return file.source.refusal(
        file.sizeLine,
        "reading this "
            + file.shape()
            + " matrix with "
            + file.entries
            + (file.entries == 1 ? " entry " : " entries ")
            + Heap.advice(bytesNeeded(field, rows, Math.max(atLeast, declared))));
  }
}
