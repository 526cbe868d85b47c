package org.mlstab.cli.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.mlstab.krylov.Method;
import org.mlstab.study.Run;

/** The settings that tell a study's runs apart, but for the seed, as a legend words them. */
public enum Setting {
  FORMAT(run -> before(run.precision())),
  ROUNDING(run -> after(run.precision())),
  METHOD(run -> run.krylovMethod().label()),
  N(run -> run.krylovMethod().largestN() == 1 ? "" : "n = " + run.n()),
  KAPPA(run -> run.kappa().isPresent() ? "kappa " + run.kappa().getAsDouble() : ""),
  PRECONDITIONER(run -> run.variant().getOrDefault("preconditioner", "")),
  FACTOR_FORMAT(
      run -> factorPrecision(run).isEmpty() ? "" : "M in " + before(factorPrecision(run))),
  FACTOR_ROUNDING(run -> factorPrecision(run).isEmpty() ? "" : "M " + after(factorPrecision(run))),
  SHADOWS(run -> run.variant().getOrDefault("shadows", "")),
  SWEEP(run -> run.variant().getOrDefault("sweep", ""));

  @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
  private final Function<Run, String> text;

  Setting(Function<Run, String> text) {
    this.text = text;
  }

  /** Groups runs that differ only in the seed and these settings, named by what sets each apart. */
  public static Map<String, List<Run>> series(List<Run> runs, Setting... ignored) {
    List<Setting> varied = new ArrayList<>(List.of(values()));
    varied.removeAll(List.of(ignored));
    varied.removeIf(
        s ->
            s != METHOD
                && runs.stream().map(s.text).filter(t -> !t.isEmpty()).distinct().count() < 2);
    return grouped(
        runs,
        run ->
            varied.stream()
                .map(setting -> setting.text.apply(run))
                .filter(words -> !words.isEmpty())
                .collect(Collectors.joining(", ")));
  }

  public static <K> Map<K, List<Run>> grouped(List<Run> runs, Function<Run, K> key) {
    return runs.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  /** Returns the runs that did not throw, without BiCGStab's unless there are no others. */
  public static List<Run> withoutBaseline(List<Run> runs) {
    List<Run> made = runs.stream().filter(run -> run.status().isPresent()).toList();
    List<Run> swept = made.stream().filter(run -> run.krylovMethod() != Method.BICGSTAB).toList();
    return swept.isEmpty() ? made : swept;
  }

  /** Returns each method's runs with its largest n. */
  public static List<Run> atLargestN(List<Run> runs) {
    Map<Object, Integer> largest = new LinkedHashMap<>();
    runs.forEach(run -> largest.merge(run.krylovMethod(), run.n(), Math::max));
    return runs.stream()
        .filter(run -> Integer.valueOf(run.n()).equals(largest.get(run.krylovMethod())))
        .toList();
  }

  /** Returns the name of the preconditioner's field; empty if the study set none. */
  public static String factorPrecision(Run run) {
    return run.variant().getOrDefault("preconditionerPrecision", "");
  }

  /**
   * Returns the significand bits of the preconditioner's field; NaN if none was set, or if exact.
   */
  public static double factorBits(Run run) {
    // Only rounding to nearest has u = 2⁻ᵖ; the other modes have twice that.
    int lost = factorPrecision(run).contains("/") ? 1 : 0;
    return run.preconditionerRoundoff()
        .filter(u -> !u.isZero())
        .map(u -> (double) (lost - u.exponent()))
        .orElse(Double.NaN);
  }

  private static String before(String field) {
    return field.replaceFirst("/.*", "");
  }

  private static String after(String field) {
    return field.contains("/") ? field.substring(field.indexOf('/') + 1) : "nearest";
  }
}
