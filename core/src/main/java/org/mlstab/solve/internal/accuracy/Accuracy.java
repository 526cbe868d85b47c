package org.mlstab.solve.internal.accuracy;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.kernel.residual.Residual;
import org.mlstab.krylov.internal.driver.ConvergenceTest;

/**
 * What a solve says of its x beyond the residual.
 *
 * @param error the estimate of ‖x − x*‖/‖x*‖, if one was made
 * @param condition that of ‖A‖·‖A⁻¹‖, if one was made
 */
public record Accuracy(
    @Nullable Magnitude error, @Nullable Magnitude condition, List<String> warnings) {
  /** An estimated error above this leaves hardly a digit. */
  private static final Magnitude LARGE_ERROR = Magnitude.of(0.1);

  /**
   * Returns the estimates with the warnings that they and the residual call for.
   *
   * @param asked whether an error estimate was asked for
   */
  public static Accuracy of(
      ConvergenceTest test,
      Magnitude bNorm,
      Residual residual,
      boolean asked,
      @Nullable Magnitude error,
      @Nullable Magnitude condition) {
    List<String> warnings = new ArrayList<>();
    if (!bNorm.isZero() && bNorm.isAtMost(test.target())) {
      warnings.add("the tolerance is so loose that x = 0 meets it, so it says nothing of x");
    } else if (test.isMet(residual) && test.isFarOffWhenScaled(residual)) {
      warnings.add(
          "with each row scaled to size 1 the residual is "
              + residual.scaledRelative()
              + ", far above the tolerance, so x may be poor");
    }
    if (asked && error == null) {
      warnings.add("the error could not be estimated, because A*e = r could not be solved");
    } else if (error != null && test.isMet(residual) && LARGE_ERROR.isBelow(error)) {
      warnings.add("the residual is small, but the error of x is about " + error);
    }
    return new Accuracy(error, condition, List.copyOf(warnings));
  }
}
