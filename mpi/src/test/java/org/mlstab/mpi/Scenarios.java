package org.mlstab.mpi;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The program that each rank runs: many scenarios in one launch, since a launch is slow. */
final class Scenarios {
  private Scenarios() {}

  /** Returns every method of the scenario classes that is not private. */
  static List<Method> all() {
    return Stream.of(
            AlgebraScenarios.class,
            SolverScenarios.class,
            MultigridScenarios.class,
            SchwarzScenarios.class,
            ChoiceScenarios.class,
            FailureScenarios.class)
        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
        .filter(method -> !Modifier.isPrivate(method.getModifiers()) && !method.isSynthetic())
        .sorted(Comparator.comparing(Method::getName))
        .toList();
  }

  /** Prints the library, then the name of each scenario that passes on all ranks. */
  public static void main(String[] arguments) {
    try (Communicator referee = Communicator.world()) {
      say(referee, referee.size() + " ranks on " + referee.library());
      for (Method scenario : all()) {
        boolean passed = passes(scenario);
        if (referee.sum(passed ? 0 : 1) == 0) {
          say(referee, "passed " + scenario.getName());
        }
      }
    }
  }

  private static boolean passes(Method scenario) {
    try (Communicator mpi = Communicator.world()) {
      scenario.invoke(null, mpi);
      return true;
    } catch (InvocationTargetException | IllegalAccessException | MpiException e) {
      System.err.println(scenario.getName() + " failed:");
      Objects.requireNonNullElse(e.getCause(), e).printStackTrace();
      return false;
    }
  }

  private static void say(Communicator mpi, String line) {
    if (mpi.rank() == 0) {
      System.out.println(line);
    }
  }
}
