package org.mlstab.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Method;
import org.mlstab.solve.Solver;

/** The values behind a {@link Study}. Never changed once shared. */
final class Sweeps {
  final Solver solver;
  final List<LongFunction<Field<?>>> precisions;
  List<KrylovMethod> methods = List.of(Method.FIRST, Method.SECOND, Method.THIRD);
  List<Integer> n = List.of(1, 2, 4, 8, 16);

  /** Empty for the solver's own. */
  List<Double> kappas = List.of();

  List<Long> seeds = List.of(0L);
  Reference.@Nullable Plan reference;
  int rounds = 3;
  Duration warmUp = Duration.ofSeconds(2);

  /** One point of the sweep within a precision; κ is null where it is not swept. */
  record Point(KrylovMethod method, int n, @Nullable Double kappa, long seed) {
    Solver applyTo(Solver base) {
      Solver solver = base.method(method).n(n).seed(seed);
      return kappa == null ? solver : solver.kappa(kappa);
    }

    @Override
    public String toString() {
      return method.label() + (method.largestN() == 1 ? "" : ", n = " + n);
    }
  }

  Sweeps(Solver solver, List<LongFunction<Field<?>>> precisions) {
    this.solver = solver;
    this.precisions = precisions;
  }

  Sweeps copy() {
    Sweeps copy = new Sweeps(solver, precisions);
    copy.methods = methods;
    copy.n = n;
    copy.kappas = kappas;
    copy.seeds = seeds;
    copy.reference = reference;
    copy.rounds = rounds;
    copy.warmUp = warmUp;
    return copy;
  }

  List<Point> points() {
    List<Point> points = new ArrayList<>();
    for (KrylovMethod method : methods) {
      boolean sweepsKappa = method.usesKappa() && !kappas.isEmpty();
      for (int size : method.largestN() == 1 ? List.of(1) : n) {
        for (int k = 0; k < (sweepsKappa ? kappas.size() : 1); k++) {
          for (long seed : seeds) {
            points.add(new Point(method, size, sweepsKappa ? kappas.get(k) : null, seed));
          }
        }
      }
    }
    if (!methods.contains(Method.BICGSTAB)) {
      points.add(new Point(Method.BICGSTAB, 1, null, seeds.get(0)));
    }
    return points;
  }
}
