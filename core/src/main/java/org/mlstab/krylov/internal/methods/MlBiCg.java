package org.mlstab.krylov.internal.methods;

import java.util.ArrayList;
import java.util.List;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Recurrence;
import org.mlstab.krylov.internal.IterationState;
import org.mlstab.krylov.internal.shadows.Projection;
import org.mlstab.krylov.internal.shadows.ShadowVectors;
import org.mlstab.krylov.internal.shadows.StoredShadows;
import org.mlstab.krylov.internal.sweep.DirectionSweep;

/**
 * ML(n)BiCG: r̂_k is orthogonal to p_0..p_{k−1}, where p_k = (Bᴴ)^⌊k/n⌋·q_{k mod n}. It stores
 * M⁻¹·g_s in place of g_s, and rescales each p_k exactly, which changes no iterate.
 */
public final class MlBiCg<T> implements Recurrence<T> {
  private final IterationState<T> state;
  private final ShadowVectors<T> shadows;
  private final StoredShadows<T> tests;
  private final DirectionSweep<T> sweep;
  private final int n;
  private final List<Vector<T>> directions = new ArrayList<>();
  private final List<Vector<T>> images = new ArrayList<>();
  private Vector<T> g;
  private Vector<T> w;
  private int k;

  public MlBiCg(IterationState<T> state, ShadowVectors<T> shadows, int n) {
    this.state = state;
    this.shadows = shadows;
    this.n = n;
    tests = new StoredShadows<>(state.reduction, new ArrayList<>());
    sweep = DirectionSweep.of(state, n);
    g = state.workspace.take();
    w = state.workspace.take();
  }

  @Override
  public Magnitude step() {
    int m = k % n;
    state.x.flush();
    state.operator.apply(state.r, g, w); // g = r;  w = B·r
    if (k < n) {
      shadows.offer(m, state.r, w);
    }
    int oldest = Math.max(k - n, 0);
    List<T> beta = sweep.sweep(sweep.watch(tests, w, 0, n), oldest, k, images, w); // w += Σ β_s·w_s
    for (int s = oldest; state.trace.isOn() && s < k; s++) {
      state.trace.add("beta", s % n, beta.get(s - oldest));
    }
    g.combine(g, beta, sweep.range(directions, oldest, k)); // g += Σ β_s·g_s

    Vector<T> p = state.slot(tests.vectors(), m);
    if (k < n) {
      shadows.copyTo(m, p);
    } else {
      state.operator.applyAdjoint(p, state.scratch); // p_k = Bᴴ·p_{k−n}
      state.normalise(p);
    }
    g = exchange(directions, m, g);
    w = exchange(images, m, w);
    sweep.refill(m, new Projection<>(tests, images.get(m))); // c_k = ⟨p_k, w_k⟩
    sweep.testReplaced(m, p, images, state.reduction);

    T rho = p.dot(state.r);
    T alpha = sweep.overPivot(rho, m); // α = ⟨p_k, r⟩/c_k
    state.trace.addProduct("rho", m, rho, p, state.r);
    state.trace.addProduct("pivot", m, sweep.column(m).get(m), p, images.get(m));
    state.trace.add("alpha", m, alpha);
    state.x.add(alpha, directions.get(m)); // x += α·M⁻¹g_k
    k++;
    return state.reduction.subtractThenNorm(state.r, alpha, images.get(m)).get(); // r −= α·w_k
  }

  @Override
  public List<Vector<T>> directions() {
    return oldestFirst(directions);
  }

  @Override
  public List<Vector<T>> images() {
    return oldestFirst(images);
  }

  @Override
  public List<Vector<T>> shadows() {
    return oldestFirst(tests.vectors());
  }

  private List<Vector<T>> oldestFirst(List<Vector<T>> vectors) {
    return sweep.range(vectors, Math.max(k - n, 0), k);
  }

  /** Puts a vector into slot m, and returns the storage that this frees. */
  private Vector<T> exchange(List<Vector<T>> vectors, int m, Vector<T> filled) {
    state.slot(vectors, m);
    return vectors.set(m, filled);
  }
}
