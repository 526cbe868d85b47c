package org.mlstab.krylov.internal.methods;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Recurrence;
import org.mlstab.krylov.Sweep;
import org.mlstab.krylov.internal.Breakdown;
import org.mlstab.krylov.internal.IterationState;

/**
 * One cycle of GMRES or FOM. The basis is orthogonal but scaled only by powers of the radix, with
 * d_j = ⟨v_j, v_j⟩ kept beside it, so that no square root is needed.
 */
public final class Arnoldi<T> implements Recurrence<T> {
  private final IterationState<T> state;
  private final int length;
  private final List<Vector<T>> basis = new ArrayList<>();
  private final List<T> squares = new ArrayList<>();
  private final Vector<T> hat;
  private final HessenbergSystem<T> small;
  private boolean invariant;

  /** Starts a cycle that minimises the residual (GMRES), or makes it orthogonal (FOM). */
  public Arnoldi(IterationState<T> state, int length, boolean minimal) {
    this.state = state;
    this.length = length;
    hat = state.workspace.take();
    basis.add(state.r);
    squares.add(state.field.realPart(state.r.dot(state.r)));
    small = new HessenbergSystem<>(state, squares.get(0), minimal);
  }

  @Override
  public Magnitude step() {
    Field<T> field = state.field;
    Vector<T> w = state.workspace.take();
    state.operator.apply(basis.get(basis.size() - 1), hat, w); // w = B·v_j
    List<T> column =
        state.settings.sweep() == Sweep.CHAIN ? modifiedGramSchmidt(w) : classicalTwice(w);
    int power = state.normalise(w);
    T square = field.realPart(w.dot(w));
    invariant = field.isZero(square);
    // A zero w spans nothing: h_{j+1,j} = 0, under any weight.
    column.add(invariant ? field.zero() : field.scale(field.one(), power));
    state.trace.addAll("h", 0, column);
    basis.add(w);
    squares.add(square);
    return small.append(column, invariant ? field.one() : square);
  }

  private List<T> modifiedGramSchmidt(Vector<T> w) {
    List<T> column = new ArrayList<>();
    for (int i = 0; i < basis.size(); i++) {
      column.add(coefficient(basis.get(i).dot(w), i));
      w.subtractScaled(column.get(i), basis.get(i));
    }
    return column;
  }

  private List<T> classicalTwice(Vector<T> w) {
    Field<T> field = state.field;
    List<T> column = new ArrayList<>(Collections.nCopies(basis.size(), field.zero()));
    for (int pass = 0; pass < 2; pass++) {
      List<T> update = new ArrayList<>(w.project(basis));
      for (int i = 0; i < basis.size(); i++) {
        T h = coefficient(update.get(i), i);
        column.set(i, field.add(column.get(i), h));
        update.set(i, field.negate(h));
      }
      w.combine(w, update, basis);
    }
    return column;
  }

  /** Returns h_ij = ⟨v_i, w⟩/d_i. */
  private T coefficient(T product, int i) {
    return Breakdown.divide(state.field, product, squares.get(i), "the norm of a basis vector");
  }

  @Override
  public boolean updatesIterate() {
    return false;
  }

  @Override
  public @Nullable Vector<T> correction() {
    List<T> y = small.solve();
    if (y.isEmpty()) {
      return null;
    }
    state.scratch.combine(null, y, basis.subList(0, y.size()));
    state.operator.precondition(state.scratch, hat); // M⁻¹·V·y
    return hat;
  }

  @Override
  public boolean isExhausted() {
    return invariant || basis.size() > length;
  }

  @Override
  public List<Vector<T>> directions() {
    return basis.subList(0, basis.size() - 1);
  }

  @Override
  public List<Vector<T>> images() {
    return basis;
  }

  @Override
  public List<Vector<T>> shadows() {
    return basis;
  }
}
