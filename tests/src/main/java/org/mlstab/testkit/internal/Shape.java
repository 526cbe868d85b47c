package org.mlstab.testkit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mlstab.algebra.Field;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

/** A sparsity pattern: the columns of each row. Square ones include the diagonal. */
public record Shape(String name, int rows, int columns, IntFunction<IntStream> row) {
  /** Returns square patterns of the kinds that a tuned format may detect, of awkward sizes. */
  static List<Shape> squares(int grade) {
    List<Shape> shapes = new ArrayList<>();
    int side = 2 * grade + 1;
    int order = side * side * grade;
    shapes.add(band(1, 0, 0));
    shapes.add(band(order, 0, 0));
    shapes.add(band(order + 1, 1, 1));
    shapes.add(band(order, 0, 2));
    shapes.add(band(order + 2, side, 2));
    shapes.add(band(5 * side - 10, order, order));
    shapes.add(stencil(side * grade, side, 1));
    shapes.add(stencil(side * grade, grade + 1, grade + 1));
    for (int block = 2; block <= Math.min(6, grade + 1); block++) {
      shapes.add(stencil(side, grade, 2).inBlocks(block));
    }
    shapes.add(irregular(side * side, side * side, 3).inBlocks(grade == 1 ? 1 : 3));
    shapes.add(runs(side + 2 * grade, 3));
    shapes.add(irregular(order, order, side));
    shapes.add(stencil(side * grade, side, 1).withFullRowAndColumn(order / 2));
    return shapes;
  }

  /** Returns patterns that are not square, some with empty rows. */
  static List<Shape> rectangles(int grade) {
    int size = 17 * grade;
    return List.of(
        new Shape("no entries", 3, 2, i -> IntStream.empty()),
        new Shape("a wide band", size, size + 5, i -> IntStream.range(i, i + 6)),
        new Shape("a tall band", size + 5, size, i -> IntStream.range(i - 3, i)),
        irregular(size, 2 * size + 1, 5),
        irregular(2 * size + 1, size, 2));
  }

  static Shape band(int order, int below, int above) {
    String name = "a band of " + below + " + 1 + " + above;
    return new Shape(name, order, order, i -> IntStream.rangeClosed(i - below, i + above));
  }

  /** The 5-point or 7-point stencil on a grid. */
  public static Shape stencil(int x, int y, int z) {
    return new Shape(
        "a " + x + "×" + y + "×" + z + " stencil",
        x * y * z,
        x * y * z,
        i ->
            IntStream.of(
                i - x * y,
                i / x % y > 0 ? i - x : i,
                i % x > 0 ? i - 1 : i,
                i % x < x - 1 ? i + 1 : i,
                i / x % y < y - 1 ? i + x : i,
                i + x * y));
  }

  /** Dense diagonal blocks, coupled by diagonals. */
  public static Shape runs(int length, int blocks) {
    return new Shape(
        "dense runs of " + length,
        length * blocks,
        length * blocks,
        i ->
            IntStream.concat(
                IntStream.range(i - i % length, i - i % length + length),
                IntStream.of(i - length, i + length)));
  }

  public static Shape irregular(int rows, int columns, int mean) {
    return new Shape(
        "irregular rows",
        rows,
        columns,
        i -> {
          SplittableRandom random = new SplittableRandom(Effort.seed() * rows + i);
          return random.ints(random.nextInt(2 * mean), 0, columns);
        });
  }

  /** Replaces each entry by a dense block. */
  public Shape inBlocks(int size) {
    return new Shape(
        name + " in blocks of " + size,
        rows * size,
        columns * size,
        i ->
            columnsOf(i / size).stream()
                .flatMapToInt(j -> IntStream.range(j * size, (j + 1) * size)));
  }

  private Shape withFullRowAndColumn(int index) {
    return new Shape(
        name + " with a full row and column",
        rows,
        columns,
        i ->
            i == index
                ? IntStream.range(0, columns)
                : IntStream.concat(row.apply(i), IntStream.of(index)));
  }

  /** Returns the most entries in any row or column. */
  int longest() {
    return Arrays.stream(crossings()).max().orElse(0);
  }

  /**
   * Returns a matrix with random entries of modulus at most 1, except on the diagonal, which
   * outweighs both its row and its column.
   */
  public <T> SparseMatrix<T> matrix(Field<T> field, Random random) {
    Scalars<T> scalars = new Scalars<>(field);
    int[] crossings = crossings();
    SparseMatrixBuilder<T> builder = SparseMatrix.builder(field, rows, columns);
    for (int i = 0; i < rows; i++) {
      for (int j : columnsOf(i)) {
        T entry = scalars.draw(random);
        builder.add(i, j, i == j ? field.add(entry, field.fromDouble(crossings[i] + 1)) : entry);
      }
    }
    return builder.build();
  }

  @Override
  public String toString() {
    return rows + "×" + columns + ", " + name;
  }

  /** Returns the larger of the entry counts of row i and column i. */
  private int[] crossings() {
    int[] inRow = new int[Math.max(rows, columns)];
    int[] inColumn = inRow.clone();
    for (int i = 0; i < rows; i++) {
      for (int j : columnsOf(i)) {
        inRow[i]++;
        inColumn[j]++;
      }
    }
    Arrays.setAll(inRow, i -> Math.max(inRow[i], inColumn[i]));
    return inRow;
  }

  private SortedSet<Integer> columnsOf(int i) {
    SortedSet<Integer> found = new TreeSet<>(rows == columns ? List.of(i) : List.of());
    row.apply(i).filter(j -> j >= 0 && j < columns).forEach(found::add);
    return found;
  }
}
