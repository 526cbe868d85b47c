package org.mlstab.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.numbers.fraction.BigFraction;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.decimal.RationalField;
import org.mlstab.krylov.Methods;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solver;

/** A user's own jqwik property, over the exported generator and oracle. */
class TestSystemsTest {
  @Property(tries = 10, seed = "1")
  void biCgStabOfDegreeTwoHasItsExactIterates(@ForAll("systems") TestSystem system) {
    RationalField field = RationalField.get();
    List<Vector<BigFraction>> exact = system.iterates(field);
    SolverTask<BigFraction> task = system.task(field, Magnitude.ZERO, exact.size());
    List<List<BigFraction>> seen = new ArrayList<>();
    Solver.defaults()
        .method(Methods.BICGSTAB_L)
        .n(task.n())
        .solve(
            Problem.of(task.a(), task.b())
                .initialGuess(task.x())
                .preconditioner(task.inverseOfM())
                .shadows(task.shadows())
                .monitor(step -> seen.add(step.x().toList())));
    assertThat(seen).isEqualTo(exact.stream().map(Vector::toList).toList());
  }

  @Example
  void systemsShrinkToTheOrderThatNAllows() {
    var shrinkable = systems().generator(1).next(new Random(3));
    for (var next = Optional.of(shrinkable);
        next.isPresent();
        next = shrinkable.shrink().findFirst()) {
      assertThat(next.get().distance()).isLessThanOrEqualTo(shrinkable.distance());
      shrinkable = next.get();
    }
    assertThat(shrinkable.value().task(RationalField.get(), Magnitude.ZERO, 1).b().size())
        .isEqualTo(2);
  }

  @Provide
  Arbitrary<TestSystem> systems() {
    return TestSystems.of(Methods.BICGSTAB_L, 2, false);
  }
}
