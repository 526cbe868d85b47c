package org.mlstab.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Shadows;
import org.mlstab.krylov.Sweep;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.Solver;

/** The settings of one run within a precision. Null leaves a setting to the study's solver. */
record Point(
    KrylovMethod method,
    int n,
    @Nullable Double kappa,
    Preconditioning preconditioning,
    @Nullable Shadows shadows,
    @Nullable Sweep sweep,
    long seed) {

  /** A preconditioner, and its field for each seed. */
  record Preconditioning(
      @Nullable Preconditioner preconditioner, @Nullable LongFunction<Field<?>> precision) {}

  Solver applyTo(Solver base) {
    Solver solver = base.method(method).n(n).seed(seed);
    Preconditioner preconditioner = preconditioning.preconditioner();
    Field<?> field = preconditionerField();
    solver = preconditioner == null ? solver : solver.preconditioner(preconditioner);
    solver = field == null ? solver : solver.preconditionerPrecision(field);
    solver = shadows == null ? solver : solver.shadows(shadows);
    solver = sweep == null ? solver : solver.sweep(sweep);
    return kappa == null ? solver : solver.kappa(kappa);
  }

  @Nullable Field<?> preconditionerField() {
    LongFunction<Field<?>> precision = preconditioning.precision();
    return precision == null ? null : precision.apply(seed);
  }

  /** Returns what {@link Run#variant} does, given the preconditioner's label. */
  Map<String, String> variant(@Nullable String preconditioner) {
    Map<String, String> variant = new LinkedHashMap<>();
    Field<?> field = preconditionerField();
    if (preconditioner != null) {
      variant.put("preconditioner", preconditioner);
    }
    if (field != null) {
      variant.put("preconditionerPrecision", field.name());
    }
    if (shadows != null) {
      variant.put("shadows", shadows.name().toLowerCase(Locale.ROOT));
    }
    if (sweep != null) {
      variant.put("sweep", sweep.name().toLowerCase(Locale.ROOT));
    }
    return Collections.unmodifiableMap(variant);
  }

  @Override
  public String toString() {
    return method.label() + (method.largestN() == 1 ? "" : ", n = " + n);
  }
}
