package org.mlstab.testkit.internal;

import java.util.List;
import java.util.stream.Stream;

/** A small system A·x = b with its guess, its shadows and its preconditioner. */
public record Sample(Square a, Column b, Column x0, List<Column> shadows, Use use, Square m) {
  /** What the preconditioner makes of the matrix m. */
  public enum Use {
    NONE,
    JACOBI,
    ILU0,
    AS_INVERSE
  }

  public int order() {
    return a.order();
  }

  public boolean isComplex() {
    return Stream.of(a.columns(), m.columns(), shadows, List.of(b, x0))
        .flatMap(List::stream)
        .flatMap(column -> column.entries().stream())
        .anyMatch(entry -> !entry.im().isZero());
  }

  Sample withShadows(List<Column> others) {
    return new Sample(a, b, x0, others, use, m);
  }

  /** Returns M⁻¹. */
  Square inverse() {
    return switch (use) {
      case NONE -> Square.identity(order());
      case JACOBI -> Square.of(order(), (i, j) -> i.equals(j) ? m.get(i, j) : Gauss.ZERO).inverse();
      case ILU0 -> m.incompleteProduct().inverse();
      case AS_INVERSE -> m;
    };
  }

  /** Returns B = A·M⁻¹. */
  Square preconditioned() {
    return a.times(inverse());
  }

  Column firstResidual() {
    return b.minus(a.times(x0));
  }

  @Override
  public String toString() {
    return "A = %s, b = (%s), x0 = (%s), shadows = %s, preconditioner = %s"
        .formatted(a, b, x0, shadows, use == Use.NONE ? use : use + " " + m);
  }
}
