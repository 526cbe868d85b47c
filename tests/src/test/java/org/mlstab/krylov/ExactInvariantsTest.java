package org.mlstab.krylov;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Consumer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AfterProperty;
import org.mlstab.algebra.Field;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.decimal.RationalField;
import org.mlstab.solve.Solver;
import org.mlstab.testkit.internal.Invariants;
import org.mlstab.testkit.internal.Sample;
import org.mlstab.testkit.internal.Undefined;

/** The eight invariants as equalities, over the rationals and the Gaussian rationals. */
@AddLifecycleHook(SeededRun.class)
class ExactInvariantsTest {
  private static final RationalField RATIONAL = RationalField.get();

  private int checked;
  private int discarded;

  @Property(tries = 60)
  void oneShadowGivesBiCgStab(
      @ForAll("oneShadow") Sample sample,
      @ForAll("stabilised") Method method,
      @ForAll("settings") Settings settings) {
    check(sample, settings, laws -> laws.isClassicalAtOne(method));
  }

  @Property(tries = 30)
  void oneShadowGivesBiCg(
      @ForAll("oneShadow") Sample sample, @ForAll("settings") Settings settings) {
    check(sample, settings, laws -> laws.isClassicalAtOne(Method.ML_BICG));
  }

  @Property(tries = 50)
  void residualsAreTrue(
      @ForAll("samples") Sample sample,
      @ForAll Method method,
      @ForAll("settings") Settings settings) {
    check(sample, settings, laws -> laws.residualIsTrue(method, true));
  }

  @Property(tries = 60)
  void residualsMeetTheirDefinitions(
      @ForAll("samples") Sample sample,
      @ForAll("family") Method method,
      @ForAll("settings") Settings settings) {
    check(sample, settings, laws -> laws.meetsItsDefinition(method));
  }

  @Property(tries = 20)
  void secondAndThirdAlgorithmAgree(
      @ForAll("samples") Sample sample, @ForAll("settings") Settings settings) {
    check(sample, settings, laws -> laws.sameIterates(Method.SECOND, Method.THIRD));
  }

  @Property(tries = 40)
  void chainAndBlockSweepAgree(
      @ForAll("samples") Sample sample,
      @ForAll Method method,
      @ForAll("settings") Settings settings) {
    check(sample, settings, laws -> laws.sameIterates(method, method));
  }

  @Property(tries = 25)
  void secondAlgorithmIsIdr(
      @ForAll("samples") Sample sample, @ForAll("settings") Settings settings) {
    check(sample, settings, Invariants::isIdr);
  }

  @Property(tries = 30)
  void enoughShadowsGiveFom(
      @ForAll("samples") Sample sample,
      @ForAll("likeFom") Method method,
      @ForAll boolean captured,
      @ForAll("settings") Settings settings) {
    check(sample, settings, laws -> laws.isFomOrGmres(method, false, captured));
  }

  @Property(tries = 30)
  void enoughShadowsGiveGmres(
      @ForAll("samples") Sample sample,
      @ForAll("likeGmres") Method method,
      @ForAll boolean captured,
      @ForAll("settings") Settings settings) {
    check(sample, settings, laws -> laws.isFomOrGmres(method, true, captured));
  }

  @Property(tries = 40)
  void orderManyStepsSolveTheSystem(
      @ForAll("samples") Sample sample,
      @ForAll Method method,
      @ForAll("settings") Settings settings) {
    check(sample, settings, laws -> laws.terminates(method));
  }

  @Property(tries = 35)
  void preconditionerActsOnTheRight(
      @ForAll("samples") Sample sample,
      @ForAll Method method,
      @ForAll("settings") Settings settings) {
    check(sample, settings, laws -> laws.preconditionsOnTheRight(method));
  }

  /** No property may pass by discarding. The 2 lets a run of a few tries be unlucky. */
  @AfterProperty
  void atMostOneSampleInFiveIsDiscarded() {
    assertThat(checked).as("samples checked").isPositive();
    assertThat(discarded).as("breakdowns").isLessThanOrEqualTo(2 + (checked + discarded) / 5);
  }

  @Provide
  Arbitrary<Sample> oneShadow() {
    return Samples.withShadows(1, 1);
  }

  @Provide
  Arbitrary<Sample> samples() {
    return Samples.withShadows(1, 4);
  }

  @Provide
  Arbitrary<Method> stabilised() {
    return Arbitraries.of(Systems.STABILISED);
  }

  @Provide
  Arbitrary<Method> family() {
    return Arbitraries.of(Method.FIRST, Method.SECOND, Method.THIRD, Method.ML_BICG);
  }

  @Provide
  Arbitrary<Method> likeFom() {
    return Arbitraries.of(Method.FOM, Method.ML_BICG, Method.SECOND, Method.THIRD);
  }

  @Provide
  Arbitrary<Method> likeGmres() {
    return Arbitraries.of(Method.GMRES, Method.ML_BICG, Method.SECOND, Method.THIRD);
  }

  @Provide
  Arbitrary<Settings> settings() {
    return Combinators.combine(
            Arbitraries.of(Sweep.class),
            Arbitraries.of(Shadows.class),
            Arbitraries.of(0.0, 0.7),
            Samples.integers(0, 99),
            Arbitraries.of(false, true))
        .as(Settings::new);
  }

  private void check(Sample sample, Settings settings, Consumer<Invariants<?>> law) {
    Field<?> field = sample.isComplex() ? ComplexExtension.of(RATIONAL) : RATIONAL;
    try {
      law.accept(new Invariants<>(sample, field.space(sample.order()), settings.solver()));
      checked++;
    } catch (Undefined breakdown) {
      discarded++;
      Assume.that(false);
    }
  }

  record Settings(Sweep sweep, Shadows shadows, double kappa, int seed, boolean repairs) {
    Solver solver() {
      Solver solver = Solver.defaults().sweep(sweep).shadows(shadows).kappa(kappa).seed(seed);
      return repairs ? solver : solver.asPublished();
    }
  }
}
