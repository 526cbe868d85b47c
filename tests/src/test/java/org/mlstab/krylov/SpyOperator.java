package org.mlstab.krylov;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;

/** Passes products on to a matrix, counting them and refusing aliased arguments. */
final class SpyOperator<T> implements LinearOperator<T> {
  final List<Vector<T>> adjointInputs = new ArrayList<>();
  int forward;
  int checks;
  private final LinearOperator<T> target;

  SpyOperator(LinearOperator<T> target) {
    this.target = target;
  }

  int total() {
    return forward + checks + adjointInputs.size();
  }

  @Override
  public void apply(Vector<T> x, Vector<T> y) {
    forward++;
    clear(y, x);
    target.apply(x, y);
  }

  @Override
  public boolean hasAdjoint() {
    return true;
  }

  @Override
  public void applyAdjoint(Vector<T> x, Vector<T> y) {
    adjointInputs.add(x.space().field().space(x.size()).vector(x::get));
    clear(y, x);
    target.applyAdjoint(x, y);
  }

  @Override
  public void residual(Vector<T> b, Vector<T> x, Vector<T> r) {
    checks++;
    assertThat(r).isNotSameAs(b);
    clear(r, x);
    target.residual(b, x, r);
  }

  private void clear(Vector<T> output, Vector<T> input) {
    assertThat(output).isNotSameAs(input);
    output.fill(output.space().field().zero());
  }
}
