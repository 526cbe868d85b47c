package org.mlstab.krylov.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Coefficient;
import org.mlstab.krylov.Observer;
import org.mlstab.krylov.Progress;
import org.mlstab.krylov.Recurrence;
import org.mlstab.krylov.StepDetails;
import org.mlstab.krylov.internal.shadows.Projection;

/** The coefficients of the current step. Without an observer, nothing is kept or computed. */
public final class StepTrace<T> {
  private final Field<T> field;
  private final List<Coefficient<T>> coefficients = new ArrayList<>();
  private @Nullable Observer<T> observer;
  private int steps;

  StepTrace(Field<T> field) {
    this.field = field;
  }

  public void observeWith(@Nullable Observer<T> watcher) {
    observer = watcher;
  }

  public boolean isOn() {
    return observer != null;
  }

  void restart() {
    steps = 0;
    coefficients.clear();
  }

  /** Records a coefficient, and returns it. */
  public T add(String name, int index, T value) {
    if (isOn()) {
      coefficients.add(new Entry<>(name, index, value, Optional.empty()));
    }
    return value;
  }

  /** Records a coefficient whose cosine is known. */
  public void add(String name, int index, T value, Magnitude cosine) {
    if (isOn()) {
      coefficients.add(new Entry<>(name, index, value, Optional.of(cosine)));
    }
  }

  /** Records coefficients with consecutive indices, and returns them. */
  public List<T> addAll(String name, int from, List<T> values) {
    for (int i = 0; isOn() && i < values.size(); i++) {
      add(name, from + i, values.get(i));
    }
    return values;
  }

  /** Records the product ⟨u, v⟩. */
  public void addProduct(String name, int index, T product, Vector<T> u, Vector<T> v) {
    if (isOn()) {
      field.runAside(
          () -> {
            Magnitude size = field.magnitude(product);
            Magnitude cosine = size.isZero() ? size : size.dividedBy(u.norm().times(v.norm()));
            add(name, index, product, cosine);
          });
    }
  }

  /** Records ρ = ⟨q_s, r⟩ and the pivot ⟨q_s, w⟩, which the step has already computed. */
  public void addQuotient(int s, Projection<T> r, Projection<T> w) {
    if (isOn()) {
      Vector<T> q = r.vector.space().zeros();
      r.tests.copyTo(s, q);
      addProduct("rho", s, r.get(s), q, r.vector);
      addProduct("pivot", s, w.get(s), q, w.vector);
    }
  }

  /** Shows the step just taken to the observer. */
  public void show(Progress<T> progress, Recurrence<T> recurrence) {
    if (observer != null) {
      observer.observe(new Details<>(progress, recurrence, ++steps, List.copyOf(coefficients)));
      coefficients.clear();
    }
  }

  private record Entry<T>(String name, int index, T value, Optional<Magnitude> cosine)
      implements Coefficient<T> {}

  private record Details<T>(
      Progress<T> progress,
      Recurrence<T> recurrence,
      int stepsSinceStart,
      List<Coefficient<T>> coefficients)
      implements StepDetails<T> {
    @Override
    public int iteration() {
      return progress.iteration();
    }

    @Override
    public long products() {
      return progress.products();
    }

    @Override
    public Magnitude residual() {
      return progress.residual();
    }

    @Override
    public Vector<T> x() {
      return progress.x();
    }

    @Override
    public Optional<Vector<T>> residualVector() {
      return progress.residualVector();
    }

    @Override
    public List<Vector<T>> directions() {
      return copies(recurrence.directions());
    }

    @Override
    public List<Vector<T>> images() {
      return copies(recurrence.images());
    }

    @Override
    public List<Vector<T>> shadows() {
      return copies(recurrence.shadows());
    }

    private List<Vector<T>> copies(List<Vector<T>> vectors) {
      return vectors.stream().map(Vector::copy).toList();
    }
  }
}
