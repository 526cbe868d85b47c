package org.mlstab.cli.options;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.mlstab.algebra.Field;
import org.mlstab.cli.Refusal;
import org.mlstab.cli.options.Precision.Rounding;
import org.mlstab.krylov.Shadows;
import org.mlstab.krylov.Sweep;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.Solver;
import org.mlstab.study.Study;

/** The shared options that take a list in {@code study}. Making one checks them all. */
public final class StudyLists {
  private final SolverOptions options;
  private final List<Precision> precisions;
  private final List<Precision> factorPrecisions;
  private final List<Rounding> modes;
  private final List<Shadows> shadows;
  private final List<Sweep> forms;
  private final List<Preconditioner> preconditioners = new ArrayList<>();
  private final Solver solver;

  private interface FieldMaker {
    Field<?> make(Precision precision, Rounding mode, long seed);
  }

  public StudyLists(SolverOptions options, List<Precision> precisions) {
    this.options = options;
    this.precisions = precisions;
    factorPrecisions =
        options.preconditionerPrecision == null
            ? List.of()
            : ValueList.of(
                "--precond-precision", options.preconditionerPrecision, Precision::parse);
    modes = choices("--rounding", options.rounding, Rounding.values());
    List<Precision> all = new ArrayList<>(precisions);
    all.addAll(factorPrecisions);
    modes.forEach(mode -> SolverOptions.checkRounding(mode, all));
    shadows =
        options.shadows == null || options.shadowFile() != null
            ? List.of()
            : choices("--shadows", options.shadows, Shadows.values());
    forms = options.sweep == null ? List.of() : choices("--sweep", options.sweep, Sweep.values());
    List<String> names = ValueList.of("--precond", options.preconditioner, (option, word) -> word);
    options.checkParametersUsed(names);
    for (String name : names) {
      Preconditioner named = options.preconditionerNamed(name);
      Refusal.unless(named != null || names.size() == 1, "--precond auto cannot be part of a list");
      if (named != null) {
        preconditioners.add(named);
      }
    }
    // A single value holds for every method, the baseline too.
    Solver base = options.unsweptSolver();
    base = shadows.size() == 1 ? base.shadows(shadows.get(0)) : base;
    solver = forms.size() == 1 ? base.sweep(forms.get(0)) : base;
  }

  /** Returns the study of these lists, for a real or a complex system. */
  public Study study(boolean complex) {
    Study study =
        Study.ofSeeded(
            solver,
            inEachMode(precisions, (p, mode, seed) -> options.field(p, complex, mode, seed)));
    study = preconditioners.isEmpty() ? study : study.preconditioners(preconditioners);
    study = shadows.size() > 1 ? study.shadows(shadows) : study;
    study = forms.size() > 1 ? study.sweeps(forms) : study;
    return factorPrecisions.isEmpty()
        ? study
        : study.seededPreconditionerPrecisions(
            inEachMode(factorPrecisions, options::preconditionerField));
  }

  private List<LongFunction<Field<?>>> inEachMode(List<Precision> widths, FieldMaker maker) {
    List<LongFunction<Field<?>>> fields = new ArrayList<>();
    for (Precision precision : widths) {
      for (Rounding mode : precision.isSimulated() ? modes : List.of(Rounding.NEAREST)) {
        Field<?> field = maker.make(precision, mode, 0);
        fields.add(seed -> mode == Rounding.STOCHASTIC ? maker.make(precision, mode, seed) : field);
      }
    }
    return fields;
  }

  private static <E extends Enum<E>> List<E> choices(String option, String text, E[] constants) {
    return ValueList.of(option, text, (name, word) -> ValueText.choice(name, word, constants));
  }
}
