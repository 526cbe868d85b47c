package org.mlstab.testkit.example;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Iteration;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Recurrence;

/** The generalised conjugate residual method, which forgets its directions every n steps. */
public final class Gcr implements KrylovMethod {
  @Override
  public String label() {
    return "gcr";
  }

  @Override
  public int defaultN() {
    return 30;
  }

  @Override
  public <T> Recurrence<T> start(Iteration<T> it) {
    Vector<T> r = it.residual();
    List<Vector<T>> p = Stream.generate(it::newVector).limit(it.n()).toList();
    List<Vector<T>> w = Stream.generate(it::newVector).limit(it.n()).toList();
    List<T> squares = new ArrayList<>();
    return () -> {
      int k = squares.size();
      it.apply(r, p.get(k), w.get(k)); // p = M⁻¹r, w = A·p
      for (int j = 0; j < k; j++) { // Make w orthogonal to the earlier ones.
        T beta = it.divide(w.get(j).dot(w.get(k)), squares.get(j), "<w, w>");
        w.get(k).subtractScaled(beta, w.get(j));
        p.get(k).subtractScaled(beta, p.get(j));
      }
      squares.add(w.get(k).dot(w.get(k)));
      T alpha = it.divide(w.get(k).dot(r), squares.get(k), "<w, w>");
      it.advance(alpha, p.get(k)); // x += α·p
      r.subtractScaled(alpha, w.get(k)); // r −= α·w
      if (squares.size() == it.n()) {
        squares.clear();
      }
      return r.norm();
    };
  }
}
