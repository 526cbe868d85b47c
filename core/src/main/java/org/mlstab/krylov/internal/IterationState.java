package org.mlstab.krylov.internal;

import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Scaling;

/** What the driver shares with a recurrence. The residual is scaled to a norm near 1 at a start. */
public final class IterationState<T> {
  public final Field<T> field;
  public final Workspace<T> workspace;
  public final Reduction<T> reduction;
  public final CountedOperator<T> operator;
  public final Iterate<T> x;
  public final Vector<T> r;
  public final StepTrace<T> trace;

  /** Free for use within one operation. */
  public final Vector<T> scratch;

  /** Set for each attempt. */
  public MethodSettings settings;

  /** The ‖r‖ at which a step may stop early, in the scale of r. */
  public Magnitude aim = Magnitude.ZERO;

  public IterationState(Workspace<T> workspace, LinearOperator<T> matrix, MethodSettings settings) {
    workspace.keep(0);
    this.field = workspace.space().field();
    this.workspace = workspace;
    this.reduction = new Reduction<>(workspace.space());
    this.operator = new CountedOperator<>(matrix);
    this.x = new Iterate<>(workspace);
    this.r = workspace.take();
    this.scratch = workspace.take();
    this.trace = new StepTrace<>(field);
    this.settings = settings;
  }

  /** Returns entry s of a list of vectors that is filled from the workspace as it is reached. */
  public Vector<T> slot(List<Vector<T>> vectors, int s) {
    if (s == vectors.size()) {
      vectors.add(workspace.take());
    }
    return vectors.get(s);
  }

  /** Returns the power of the radix to divide out of a number: none where range is no concern. */
  public int powerOf(Magnitude size) {
    return field.unitRoundoff().isZero() ? 0 : Scaling.power(field, size);
  }

  /** Scales v exactly to a norm near 1, and returns the power of the radix divided out. */
  public int normalise(Vector<T> v) {
    int power = powerOf(v.norm());
    Scaling.scale(v, -power);
    return power;
  }
}
