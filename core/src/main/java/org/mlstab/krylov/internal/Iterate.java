package org.mlstab.krylov.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;

/**
 * The iterate x, and one earlier iterate marked as the best.
 *
 * <p>Updates wait in a list until a vector they refer to is about to change, and are then applied
 * in one pass. That pass writes to a second buffer when it leaves the marked iterate behind, so
 * keeping the best x costs no copies.
 */
public final class Iterate<T> {
  private final Field<T> field;
  private final List<T> coefficients = new ArrayList<>();
  private final List<Vector<T>> directions = new ArrayList<>();
  private Vector<T> x;
  private Vector<T> spare;
  private int power;

  /** How many waiting updates lead to the marked iterate, or −1 if they do not. */
  private int marked = -1;

  Iterate(Workspace<T> workspace) {
    field = workspace.space().field();
    x = workspace.take();
    spare = workspace.take();
  }

  /** Sets x = start, where null means zero; only after {@link #flush}. */
  public void reset(@Nullable Vector<T> start) {
    marked = -1;
    if (start == null) {
      x.fill(field.zero());
    } else {
      x.copyFrom(start);
    }
  }

  /** Multiplies all later updates by radix^power, undoing the scaling of the residual. */
  public void scaleUpdates(int radixPower) {
    power = radixPower;
  }

  /** Sets x += α·direction. The direction must not change before {@link #flush}. */
  public void add(T alpha, Vector<T> direction) {
    coefficients.add(field.scale(alpha, power));
    directions.add(direction);
  }

  /** Marks the current x as the best. */
  public void mark() {
    marked = directions.size();
  }

  /** Returns the marked iterate; after {@link #flush}, and only if one was marked. */
  public Vector<T> best() {
    return marked == 0 ? x : spare;
  }

  /** Returns x without the waiting updates. */
  public Vector<T> lastFlushed() {
    return x;
  }

  /** Applies the waiting updates and returns x. */
  public Vector<T> flush() {
    int count = directions.size();
    if (marked > 0) {
      x.combine(x, coefficients.subList(0, marked), directions.subList(0, marked));
    }
    int done = Math.max(marked, 0);
    if (done < count) {
      Vector<T> out = marked < 0 ? x : spare;
      out.combine(x, coefficients.subList(done, count), directions.subList(done, count));
      spare = marked < 0 ? spare : x;
      x = out;
    }
    marked = marked == count ? 0 : -1;
    coefficients.clear();
    directions.clear();
    return x;
  }

  /** Returns x plus a correction in the scale of r, if any, in a new vector. */
  public Vector<T> snapshot(@Nullable Vector<T> correction) {
    Vector<T> copy = x.space().zeros();
    copy.combine(x, coefficients, directions);
    if (correction != null) {
      copy.addScaled(field.scale(field.one(), power), correction);
    }
    return copy;
  }
}
