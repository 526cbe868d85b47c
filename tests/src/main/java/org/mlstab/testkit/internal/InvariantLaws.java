package org.mlstab.testkit.internal;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Shadows;
import org.mlstab.krylov.Sweep;
import org.mlstab.solve.Solver;

/** The invariants on one fixed system of order 4, which is far from any breakdown. */
public final class InvariantLaws {
  private static final Magnitude COARSEST = Magnitude.of(0x1p-24);
  private static final int ORDER = 4;
  private static final int[] A = {4, 1, 0, -1, -2, 5, 1, 0, 0, -1, 2, 1, 1, 0, -2, 7};
  private static final int[] M = {2, 1, 0, 1, 0, 1, 0, 0, 1, 0, 2, 0, 0, 0, -1, 1};
  private static final int[] VECTORS = {3, -2, 4, 1, 1, 0, -1, 0, 0, 1, 2, 1, 2, -1, 1, -2};
  private static final List<Method> FAMILY =
      List.of(Method.FIRST, Method.SECOND, Method.THIRD, Method.ML_BICG);
  private static final List<Method> ALL = List.of(Method.values());

  private InvariantLaws() {}

  public static <T> Stream<DynamicTest> all(IntFunction<VectorSpace<T>> spaces, boolean ordered) {
    VectorSpace<T> space = spaces.apply(ORDER);
    Solver solver = Solver.defaults().asPublished().sweep(Sweep.BLOCK).shadows(Shadows.SIGNS);
    Invariants<T> laws = new Invariants<>(sample(space.field().isComplex()), space, solver);
    DynamicTest first = each("r = b - Ax", ALL, method -> laws.residualIsTrue(method, ordered));
    if (COARSEST.isBelow(space.field().unitRoundoff())) {
      return Stream.of(first);
    }
    return Stream.of(
        first,
        each("n = 1 is BiCGStab or BiCG", FAMILY, laws::isClassicalAtOne),
        each("residuals meet their definitions", FAMILY, laws::meetsItsDefinition),
        each(
            "the sweeps agree, as do the second and third algorithm",
            FAMILY,
            method -> laws.sameIterates(method == Method.THIRD ? Method.SECOND : method, method)),
        dynamicTest("the second algorithm is IDR(n)", laws::isIdr),
        each(
            "n = N is FOM",
            List.of(Method.SECOND, Method.ML_BICG, Method.FOM),
            method -> laws.isFomOrGmres(method, false, true)),
        each(
            "n = N is GMRES",
            List.of(Method.SECOND, Method.ML_BICG, Method.GMRES),
            method -> laws.isFomOrGmres(method, true, true)),
        each("N steps solve the system", ALL, laws::terminates),
        each("M acts on the right", ALL, laws::preconditionsOnTheRight));
  }

  private static DynamicTest each(String name, List<Method> methods, Consumer<Method> law) {
    return dynamicTest(name, () -> methods.forEach(law));
  }

  private static Sample sample(boolean complex) {
    List<Column> vectors = square(VECTORS, complex).columns();
    return new Sample(
        square(A, complex),
        vectors.get(0),
        vectors.get(1),
        vectors.subList(2, 4),
        Sample.Use.ILU0,
        square(M, complex));
  }

  private static Square square(int[] columns, boolean complex) {
    return Square.of(
        ORDER,
        (i, j) -> {
          int re = columns[ORDER * j + i];
          return Gauss.of(re, complex && re != 0 ? (i + j) % 3 - 1 : 0);
        });
  }
}
