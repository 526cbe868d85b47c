package org.mlstab.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexField;
import org.mlstab.krylov.Iteration;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Methods;
import org.mlstab.krylov.Recurrence;
import org.mlstab.real.DoubleField;

/** A BiCGStab written without the library passes the kit, and each fault planted in it does not. */
class SolverKitFindsFaultsTest {
  private static final String ITERATES = "the iterates are";

  /** Each with the law that must catch it. */
  enum Fault {
    NO_CONJUGATE_IN_RHO(ITERATES),
    OMEGA_CONJUGATED(ITERATES),
    STALE_RESIDUAL(ITERATES),
    LOST_HALF_STEP(ITERATES),
    DROPPED_GUESS("a guess is used"),
    BETA_WITHOUT_OMEGA(ITERATES),
    X_WITHOUT_PRECONDITIONER(ITERATES),
    NO_HALF_STEP_TEST("exact convergence"),
    ABSOLUTE_THRESHOLD("scaling A or b"),
    ABSOLUTE_TOLERANCE("scaling A or b"),
    TRUSTS_ITS_RECURRENCE("a huge guess"),
    SUCCESS_AT_THE_LIMIT("converged means"),
    OVERWRITES_B("only x is written"),
    KEEPS_ITS_DIRECTION("a solve does not depend"),
    NO_TEST_FOR_ZERO_B("b = 0"),
    NO_TEST_FOR_BREAKDOWN("a breakdown");

    final String law;

    Fault(String law) {
      this.law = law;
    }
  }

  @Test
  void theSoundSolverPasses() {
    assertThat(failures(new BiCgStab(null), "")).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aFaultIsCaught(Fault fault) {
    assertThat(failures(new BiCgStab(fault), fault.law)).isNotEmpty();
  }

  @Test
  void aFailureIsShrunkAndNamesTheFirstWrongStep() {
    assertThat(failures(new BiCgStab(Fault.BETA_WITHOUT_OMEGA), ITERATES))
        .singleElement()
        .asString()
        .contains("x at step 2, the first that differs", "preconditioner = NONE", "x0 = (0 0");
    assertThat(failures(new BiCgStab(Fault.LOST_HALF_STEP), ITERATES))
        .singleElement()
        .asString()
        .contains("x at step 1,")
        .containsPattern("A = \\[[^;]+\\]");
  }

  @Test
  void aMethodIsNotTakenForAnother() {
    assertThat(failures(new Claiming(Methods.GPBICG, Method.BICGSTAB), ITERATES))
        .singleElement()
        .asString()
        .contains("step 2,");
  }

  @Test
  void aNewMethodIsHeldToItsResidual() {
    KrylovMethod forgetsX =
        new KrylovMethod() {
          @Override
          public String label() {
            return "forgets-x";
          }

          @Override
          public <T> Recurrence<T> start(Iteration<T> it) {
            return () -> {
              it.residual().scale(it.field().fromDouble(0.5));
              return it.residual().norm();
            };
          }
        };
    assertThat(failures(new Claiming(forgetsX, forgetsX), "converged means"))
        .singleElement()
        .asString()
        .contains("against b − A·x, at step 1");
  }

  @Test
  void plainArraysAreCheckedToo() {
    assertThat(failures(new MinimalResidual(false), "")).isEmpty();
    assertThat(failures(new MinimalResidual(true), "only x"))
        .singleElement()
        .asString()
        .contains("changed b");
  }

  /** Returns the messages of the failed laws whose names start so. */
  private static List<String> failures(SolverConformance<?> kit, String name) {
    return Stream.concat(kit.solverLaws(), kit.knownCases())
        .filter(law -> law.getDisplayName().startsWith(name))
        .map(law -> catchThrowable(law.getExecutable()::execute))
        .filter(Objects::nonNull)
        .map(Throwable::toString)
        .toList();
  }

  private record Claiming(KrylovMethod method, KrylovMethod claims)
      implements MethodConformance<Double> {
    @Override
    public Field<Double> field() {
      return DoubleField.get();
    }
  }

  private static final class BiCgStab implements SolverConformance<Complex> {
    private final @Nullable Fault fault;
    private Complex carried = Complex.ZERO;

    BiCgStab(@Nullable Fault fault) {
      this.fault = fault;
    }

    @Override
    public Field<Complex> field() {
      return ComplexField.get();
    }

    @Override
    public KrylovMethod claims() {
      return Method.BICGSTAB;
    }

    @Override
    public boolean solve(SolverTask<Complex> task) {
      Vector<Complex> x = task.x();
      if (fault == Fault.DROPPED_GUESS
          || (task.b().norm().isZero() && fault != Fault.NO_TEST_FOR_ZERO_B)) {
        x.fill(Complex.ZERO);
      }
      Magnitude aim =
          fault == Fault.ABSOLUTE_TOLERANCE
              ? task.tolerance()
              : task.tolerance().times(task.b().norm());
      Vector<Complex> r = x.space().zeros();
      task.a().residual(task.b(), x, r);
      Magnitude unit = Magnitude.of(1, r.norm().exponent());
      r.scale(Complex.ofCartesian(1 / unit.toDouble(), 0));
      iterate(task, r, aim.dividedBy(unit), unit.toDouble());
      r.scale(Complex.ofCartesian(unit.toDouble(), 0));
      if (fault != Fault.TRUSTS_ITS_RECURRENCE) {
        task.a().residual(task.b(), x, r);
      }
      if (fault == Fault.OVERWRITES_B) {
        task.b().copyFrom(r);
      }
      return r.norm().isAtMost(aim) || fault == Fault.SUCCESS_AT_THE_LIMIT;
    }

    private void iterate(SolverTask<Complex> task, Vector<Complex> r, Magnitude aim, double unit) {
      Vector<Complex> q = task.shadows().get(0).copy();
      if (fault == Fault.NO_CONJUGATE_IN_RHO) {
        q.conjugate();
      }
      Vector<Complex> p = r.copy();
      p.addScaled(fault == Fault.KEEPS_ITS_DIRECTION ? carried : Complex.ZERO, q);
      for (int k = 0; k < task.maxSteps() && !r.norm().isAtMost(aim); k++) {
        Complex rho = q.dot(r);
        Vector<Complex> pHat = task.inverseOfM().times(p);
        Vector<Complex> v = task.a().times(pHat);
        Complex alpha = rho.divide(q.dot(v));
        carried = r.get(0);
        if ((!alpha.isFinite() && fault != Fault.NO_TEST_FOR_BREAKDOWN)
            || (fault == Fault.ABSOLUTE_THRESHOLD && q.dot(v).abs() < 1e-14)) {
          return;
        }
        Vector<Complex> before = r.copy();
        r.subtractScaled(alpha, v);
        boolean done = r.norm().isAtMost(aim) && fault != Fault.NO_HALF_STEP_TEST;
        if (!done || fault != Fault.LOST_HALF_STEP) {
          task.x()
              .addScaled(alpha.multiply(unit), fault == Fault.X_WITHOUT_PRECONDITIONER ? p : pHat);
        }
        Vector<Complex> sHat = task.inverseOfM().times(fault == Fault.STALE_RESIDUAL ? before : r);
        Vector<Complex> t = task.a().times(sHat);
        Complex omega = (fault == Fault.OMEGA_CONJUGATED ? r.dot(t) : t.dot(r)).divide(t.dot(t));
        if (done
            || (!omega.isFinite()
                && fault != Fault.NO_HALF_STEP_TEST
                && fault != Fault.NO_TEST_FOR_BREAKDOWN)) {
          return;
        }
        task.x().addScaled(omega.multiply(unit), sHat);
        r.subtractScaled(omega, t);
        Complex beta =
            q.dot(r)
                .divide(rho)
                .multiply(fault == Fault.BETA_WITHOUT_OMEGA ? alpha : alpha.divide(omega));
        p.combine(r, List.of(beta, beta.multiply(omega).negate()), List.of(p, v));
      }
    }
  }

  /** GMRES(1), with no preconditioner. */
  private record MinimalResidual(boolean overwritesB) implements ArraySolverConformance {
    @Override
    public KrylovMethod claims() {
      return Method.GMRES;
    }

    @Override
    public List<Integer> nValues() {
      return List.of(1);
    }

    @Override
    public boolean takesPreconditioner() {
      return false;
    }

    @Override
    public boolean solveArrays(ArrayTask task) {
      double[] b = task.b();
      double[] x = task.x();
      double[] r = overwritesB ? b : new double[b.length];
      double bNorm = norm(b);
      Arrays.setAll(x, i -> bNorm == 0 ? 0 : x[i]);
      for (int k = 0; ; k++) {
        Arrays.setAll(r, i -> b[i] - dot(task.a()[i], x));
        double size = norm(r);
        if (size <= task.tolerance() * bNorm || k == task.maxSteps()) {
          return size <= task.tolerance() * bNorm;
        }
        double[] u = Arrays.stream(r).map(e -> e / size).toArray();
        double[] w = Arrays.stream(task.a()).mapToDouble(row -> dot(row, u)).toArray();
        double alpha = dot(w, u) / dot(w, w);
        if (!Double.isFinite(alpha)) {
          return false;
        }
        Arrays.setAll(x, i -> x[i] + alpha * r[i]);
      }
    }

    private static double dot(double[] u, double[] v) {
      return IntStream.range(0, u.length).mapToDouble(i -> u[i] * v[i]).sum();
    }

    private static double norm(double[] v) {
      return Arrays.stream(v).reduce(0, Math::hypot);
    }
  }
}
