package org.mlstab.krylov.internal.methods;

import java.util.ArrayList;
import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.krylov.internal.Breakdown;
import org.mlstab.krylov.internal.IterationState;

/**
 * The small problem H·y ≈ e₁ of GMRES and FOM, where row i has the weight d_i, triangularised
 * column by column with Gentleman's square-root-free rotations.
 */
final class HessenbergSystem<T> {
  private final IterationState<T> state;
  private final Field<T> field;
  private final boolean minimal;
  private final List<Rotation<T>> rotations = new ArrayList<>();

  /** The columns of the unit upper triangle, without their diagonal. */
  private final List<List<T>> triangle = new ArrayList<>();

  private final List<T> rightSide = new ArrayList<>();

  /** The power of the radix divided out of each column. */
  private final List<Integer> powers = new ArrayList<>();

  /** The weight and the right side of the row not yet in the triangle. */
  private T weight;

  private T remainder;

  /** The latest iterate that exists has this many coefficients, of which this is the last. */
  private int solved;

  private T lastCoefficient;
  private Magnitude residual;

  HessenbergSystem(IterationState<T> state, T firstWeight, boolean minimal) {
    this.state = state;
    this.field = state.field;
    this.minimal = minimal;
    weight = firstWeight;
    remainder = field.one();
    lastCoefficient = field.zero();
    residual = norm(remainder, weight);
  }

  /** Adds a column, whose last entry lies in a new row, and returns the residual norm. */
  Magnitude append(List<T> column, T newWeight) {
    int j = rotations.size();
    int power =
        state.powerOf(column.stream().map(field::magnitude).reduce(Magnitude.ZERO, Magnitude::max));
    column.replaceAll(h -> field.scale(h, -power));
    for (int i = 0; i < j; i++) {
      rotations.get(i).apply(field, column, i);
    }
    T a = column.get(j);
    T b = column.get(j + 1);
    T upper = field.multiply(weight, field.conjugate(a));
    T lower = field.multiply(newWeight, field.conjugate(b));
    T pivot =
        field.realPart(
            field.add(field.multiply(upper, a), field.multiply(lower, b))); // d₁|a|² + d₂|b|²
    T nextWeight = divide(field.multiply(weight, newWeight), pivot);
    int shift = state.powerOf(field.magnitude(nextWeight).sqrt()); // keeps the weight near 1
    Rotation<T> rotation =
        new Rotation<>(
            divide(upper, pivot),
            divide(lower, pivot),
            field.scale(field.negate(b), shift),
            field.scale(a, shift));
    T galerkin = minimal || field.isZero(a) ? null : field.divide(remainder, a);

    rotations.add(rotation);
    triangle.add(column.subList(0, j));
    powers.add(power);
    rightSide.add(field.multiply(rotation.a(), remainder));
    remainder = field.multiply(rotation.c(), remainder);
    weight = field.scale(nextWeight, -2 * shift);
    if (minimal) {
      accept(rightSide.get(j), norm(remainder, weight));
    } else if (galerkin != null) {
      accept(
          galerkin,
          norm(field.multiply(b, galerkin), newWeight)); // ‖r‖ = |h_{j+1,j}·y_j|·‖v_{j+1}‖
    }
    return residual;
  }

  /** Returns y for the latest iterate; FOM has none at a step where its square H is singular. */
  List<T> solve() {
    List<T> y = new ArrayList<>(rightSide.subList(0, solved));
    for (int j = solved - 1; j >= 0; j--) {
      T coefficient = j == solved - 1 ? lastCoefficient : y.get(j);
      for (int i = 0; i < j; i++) {
        y.set(i, field.subtract(y.get(i), field.multiply(triangle.get(j).get(i), coefficient)));
      }
      y.set(j, field.scale(coefficient, -powers.get(j)));
    }
    return y;
  }

  private void accept(T coefficient, Magnitude norm) {
    solved = rotations.size();
    lastCoefficient = coefficient;
    residual = norm;
  }

  private T divide(T numerator, T pivot) {
    return Breakdown.divide(field, numerator, pivot, "a pivot of the Hessenberg matrix");
  }

  private Magnitude norm(T entry, T rowWeight) {
    return field.magnitude(entry).times(field.magnitude(rowWeight).sqrt());
  }

  /** Replaces rows (p, q) by (a·p + b·q, c·p + d·q). */
  private record Rotation<T>(T a, T b, T c, T d) {
    void apply(Field<T> field, List<T> column, int i) {
      T p = column.get(i);
      T q = column.get(i + 1);
      column.set(i, field.add(field.multiply(a, p), field.multiply(b, q)));
      column.set(i + 1, field.add(field.multiply(c, p), field.multiply(d, q)));
    }
  }
}
