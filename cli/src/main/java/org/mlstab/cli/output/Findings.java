package org.mlstab.cli.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mlstab.algebra.Magnitude;
import org.mlstab.cli.chart.Setting;
import org.mlstab.cli.options.ValueText;
import org.mlstab.krylov.Method;
import org.mlstab.study.Run;
import org.mlstab.study.StudyResult;

/** What a study's runs show, in sentences. */
public final class Findings {
  /** A gap counts as the method's own once it is this far above the bound. */
  private static final Magnitude DRIFT = Magnitude.of(10);

  /** A solve counts as slowed once it takes this many times the products. */
  private static final double SLOWED = 1.2;

  private Findings() {}

  /** Returns the findings on the system, and then those of each precision. */
  public static List<String> of(StudyResult result) {
    List<String> findings = new ArrayList<>();
    List<Run> all = result.runs();
    findings.add(
        all.stream().filter(Run::converged).count()
            + " of "
            + ValueText.count(all.size(), "run")
            + " converged.");
    result
        .matrixNorm()
        .ifPresent(
            norm ->
                findings.add(
                    "||A|| is about "
                        + norm.toString(2)
                        + result
                            .conditionEstimate()
                            .map(c -> ", and the condition number at least " + c.toString(2) + ".")
                            .orElse("; the condition number could not be estimated.")));
    Setting.grouped(all, Run::precision)
        .forEach(
            (precision, runs) -> {
              List<String> sentences = new ArrayList<>();
              result
                  .conditionEstimate()
                  .map(runs.get(0).unitRoundoff()::times)
                  .filter(Magnitude.ONE::isAtMost)
                  .ifPresent(
                      c ->
                          sentences.add(
                              "cond u is " + c.toString(2) + ", so x may have no correct digit."));
              cheapest(runs).ifPresent(sentences::add);
              gap(runs).ifPresent(sentences::add);
              loss(runs).ifPresent(sentences::add);
              parting(runs).ifPresent(sentences::add);
              sentences.addAll(fewestBits(runs));
              sentences.forEach(sentence -> findings.add("In " + precision + ", " + sentence));
            });
    return findings;
  }

  private static Optional<String> cheapest(List<Run> runs) {
    Optional<Map.Entry<String, List<Run>>> best =
        Setting.series(Setting.withoutBaseline(runs)).entrySet().stream()
            .filter(series -> series.getValue().stream().allMatch(Run::converged))
            .min(Comparator.comparingLong(series -> products(series.getValue())));
    return best.map(
        series ->
            "the fewest products are "
                + products(series.getValue())
                + ", by "
                + series.getKey()
                + baseline(series.getValue().get(0), runs));
  }

  private static String baseline(Run best, List<Run> runs) {
    return runs.stream()
        .filter(run -> run.krylovMethod() == Method.BICGSTAB && run.status().isPresent())
        .filter(
            run -> run.krylovMethod() != best.krylovMethod() && run.kappa().equals(best.kappa()))
        .filter(run -> best.variant().entrySet().containsAll(run.variant().entrySet()))
        .findFirst()
        .map(
            run ->
                "; BiCGStab at the same kappa "
                    + (run.converged() ? "takes " + run.products() + "." : "does not converge."))
        .orElse(".");
  }

  private static Optional<String> gap(List<Run> runs) {
    List<String> drifting = new ArrayList<>();
    List<String> sound = new ArrayList<>();
    Setting.grouped(runs.stream().filter(run -> excess(run).isFinite()).toList(), Run::krylovMethod)
        .forEach(
            (method, same) -> {
              Run worst = same.stream().max(Comparator.comparing(Findings::excess)).orElseThrow();
              if (excess(worst).isAtMost(DRIFT)) {
                sound.add(method.label());
              } else {
                String n = method.largestN() == 1 ? "" : ", at n = " + worst.n();
                drifting.add(
                    method.label() + " (up to " + excess(worst).toString(2) + " times" + n + ")");
              }
            });
    if (drifting.isEmpty()) {
      return sound.stream()
          .findAny()
          .map(
              any ->
                  "no gap between the two residuals is over ten times what the largest iterate predicts.");
    }
    return Optional.of(
        "the gap between the two residuals exceeds what the largest iterate predicts for "
            + String.join(" and ", drifting)
            + (sound.isEmpty()
                ? "."
                : "; it stays below ten times that for " + String.join(", ", sound) + "."));
  }

  private static Magnitude excess(Run run) {
    return run.gap()
        .map(gap -> gap.dividedBy(run.gapBound().orElseThrow()))
        .orElse(Magnitude.of(Double.NaN));
  }

  private static Optional<String> loss(List<Run> runs) {
    List<String> worst = new ArrayList<>();
    Setting.grouped(runs, Run::krylovMethod)
        .forEach(
            (method, same) ->
                same.stream()
                    .flatMap(run -> run.biorthogonalityLoss().stream())
                    .reduce(Magnitude::max)
                    .ifPresent(loss -> worst.add(loss.toString(2) + " for " + method.label())));
    return worst.isEmpty()
        ? Optional.empty()
        : Optional.of("the loss of biorthogonality reaches " + String.join(", ", worst) + ".");
  }

  private static Optional<String> parting(List<Run> runs) {
    IntSummaryStatistics steps =
        runs.stream().flatMapToInt(run -> run.partingStep().stream()).summaryStatistics();
    return steps.getCount() == 0
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "%d of %s %s from the same run in high precision, at step %s.",
                steps.getCount(),
                ValueText.count(runs.size(), "run"),
                steps.getCount() == 1 ? "parts" : "part",
                steps.getMin() == steps.getMax()
                    ? steps.getMin()
                    : steps.getMin() + " to " + steps.getMax()));
  }

  /** Goes down from the preconditioner's widest format, for as long as the solve keeps its pace. */
  private static List<String> fewestBits(List<Run> runs) {
    List<String> sentences = new ArrayList<>();
    List<Run> swept =
        Setting.atLargestN(runs).stream()
            .filter(run -> Double.isFinite(Setting.factorBits(run)))
            .sorted(Comparator.comparingDouble(Setting::factorBits).reversed())
            .collect(Collectors.toCollection(ArrayList::new));
    if (swept.stream().anyMatch(run -> run.krylovMethod() != Method.BICGSTAB)) {
      swept.removeIf(run -> run.krylovMethod() == Method.BICGSTAB);
    }
    for (Map.Entry<String, List<Run>> series :
        Setting.series(swept, Setting.FACTOR_FORMAT).entrySet()) {
      List<List<Run>> formats =
          List.copyOf(Setting.grouped(series.getValue(), Setting::factorPrecision).values());
      long widest = products(formats.get(0));
      List<List<Run>> kept =
          formats.stream()
              .takeWhile(
                  same ->
                      same.stream().allMatch(Run::converged)
                          && products(same) <= SLOWED * (double) widest)
              .toList();
      if (formats.size() > 1 && !kept.isEmpty()) {
        List<Run> least =
            formats.stream()
                .takeWhile(same -> same.stream().allMatch(Run::converged))
                .reduce((wider, narrower) -> narrower)
                .orElseThrow();
        sentences.add(
            series.getKey()
                + " takes "
                + cost(formats.get(0))
                + (kept.size() == 1
                    ? ", is over 20% slower in the next narrower format"
                    : ", is at most 20% slower down to " + cost(kept.get(kept.size() - 1)))
                + ", and converges down to "
                + cost(least)
                + ".");
      }
    }
    return sentences;
  }

  private static String cost(List<Run> seeds) {
    return products(seeds) + " products with M in " + Setting.factorPrecision(seeds.get(0));
  }

  /** Returns the median over seeds. */
  private static long products(List<Run> seeds) {
    return seeds.stream().mapToLong(Run::products).sorted().toArray()[seeds.size() / 2];
  }
}
