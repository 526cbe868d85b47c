package org.mlstab.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Shadows;
import org.mlstab.krylov.Sweep;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.Solver;
import org.mlstab.study.Point.Preconditioning;

/**
 * The values behind a {@link Study}. An empty list leaves its setting to the solver. Never changed
 * once shared.
 */
final class Sweeps {
  private static final Set<KrylovMethod> WITH_SHADOWS =
      Set.of(Method.FIRST, Method.SECOND, Method.THIRD, Method.ML_BICG);
  private static final Set<KrylovMethod> WITH_BASIS = Set.of(Method.GMRES, Method.FOM);

  final Solver solver;
  final List<LongFunction<Field<?>>> precisions;
  List<KrylovMethod> methods = List.of(Method.FIRST, Method.SECOND, Method.THIRD);
  List<Integer> n = List.of(1, 2, 4, 8, 16);
  List<Double> kappas = List.of();
  List<Preconditioner> preconditioners = List.of();
  List<LongFunction<Field<?>>> preconditionerPrecisions = List.of();
  List<Shadows> shadows = List.of();
  List<Sweep> forms = List.of();
  List<Long> seeds = List.of(0L);
  Reference.@Nullable Plan reference;
  int rounds = 3;
  Duration warmUp = Duration.ofSeconds(2);

  Sweeps(Solver solver, List<LongFunction<Field<?>>> precisions) {
    this.solver = solver;
    this.precisions = precisions;
  }

  Sweeps copy() {
    Sweeps copy = new Sweeps(solver, precisions);
    copy.methods = methods;
    copy.n = n;
    copy.kappas = kappas;
    copy.preconditioners = preconditioners;
    copy.preconditionerPrecisions = preconditionerPrecisions;
    copy.shadows = shadows;
    copy.forms = forms;
    copy.seeds = seeds;
    copy.reference = reference;
    copy.rounds = rounds;
    copy.warmUp = warmUp;
    return copy;
  }

  List<Preconditioning> preconditionings() {
    List<Preconditioning> all = new ArrayList<>();
    for (Preconditioner preconditioner : swept(true, preconditioners)) {
      boolean hasPrecision = !Preconditioner.none().equals(preconditioner);
      for (LongFunction<Field<?>> precision : swept(hasPrecision, preconditionerPrecisions)) {
        all.add(new Preconditioning(preconditioner, precision));
      }
    }
    return all;
  }

  /** Returns the runs that were asked for with one preconditioning. */
  List<Point> points(Preconditioning preconditioning) {
    List<Point> points = new ArrayList<>();
    for (KrylovMethod method : methods) {
      boolean hasShadows = WITH_SHADOWS.contains(method);
      for (int size : method.largestN() == 1 ? List.of(1) : n) {
        for (Double kappa : swept(method.usesKappa(), kappas)) {
          for (Shadows kind : swept(hasShadows, shadows)) {
            for (Sweep form : swept(hasShadows || WITH_BASIS.contains(method), forms)) {
              seeds.forEach(
                  seed ->
                      points.add(
                          new Point(method, size, kappa, preconditioning, kind, form, seed)));
            }
          }
        }
      }
    }
    return points;
  }

  /**
   * Returns BiCGStab at each κ that these runs used, unless it is among them; and at least once.
   */
  List<Point> baselines(Preconditioning preconditioning, List<Run> runs) {
    List<Run> present = runs.stream().filter(run -> run.krylovMethod() == Method.BICGSTAB).toList();
    List<Double> missing =
        runs.stream()
            .filter(run -> present.stream().noneMatch(other -> other.kappa().equals(run.kappa())))
            .flatMapToDouble(run -> run.kappa().stream())
            .distinct()
            .boxed()
            .toList();
    List<Point> points = new ArrayList<>();
    for (Double kappa : swept(true, missing)) {
      if (kappa != null || present.isEmpty()) {
        points.add(new Point(Method.BICGSTAB, 1, kappa, preconditioning, null, null, seeds.get(0)));
      }
    }
    return points;
  }

  /** Returns the preconditioner's name, or its description where another shares the name. */
  @Nullable String label(@Nullable Preconditioner preconditioner) {
    if (preconditioner == null) {
      return null;
    }
    String name = preconditioner.name();
    return preconditioners.stream().filter(other -> other.name().equals(name)).count() > 1
        ? preconditioner.description()
        : name;
  }

  private static <E> List<@Nullable E> swept(boolean applies, List<E> values) {
    return applies && !values.isEmpty()
        ? new ArrayList<@Nullable E>(values)
        : Collections.<@Nullable E>singletonList(null);
  }
}
