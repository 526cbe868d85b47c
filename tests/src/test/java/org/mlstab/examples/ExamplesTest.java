package org.mlstab.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexField;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.real.DoubleField;
import org.mlstab.sparse.ModelProblems;

class ExamplesTest {
  @Test
  void theMatrixFreeWaveSolvesTheAssembledSystem() {
    ComplexField field = ComplexField.get();
    int side = 20;
    double[] wave = new MatrixFreeHelmholtz(side).waveFromCentre();
    Vector<Complex> residual =
        ModelProblems.helmholtz(side, "0.3", "0.05").matrix(field).times(field.vector(wave));
    int centre = side / 2 * side + side / 2;
    residual.set(centre, residual.get(centre).subtract(1));
    assertThat(residual.norm()).isLessThan(Magnitude.of(1.01e-10));
  }

  @Test
  void eachPrecisionGivesMostOfItsDigits() {
    assertThat(FourPrecisions.error(BinaryFloatField.single())).isLessThan(Magnitude.of(1e-4));
    assertThat(FourPrecisions.error(DoubleField.get())).isLessThan(Magnitude.of(1e-12));
    assertThat(FourPrecisions.error(DoubleDoubleField.get())).isLessThan(Magnitude.of(1e-27));
    assertThat(FourPrecisions.error(BigDecimalField.of(50))).isLessThan(Magnitude.of(1e-46));
  }

  @Test
  void thePuffKeepsItsMassAndDriftsWithTheWind() {
    int steps = 8;
    double[] density = TimeStepping.simulate(steps);
    assertThat(Arrays.stream(density).sum()).isCloseTo(1, within(1e-8));
    // Each implicit upwind step moves the centre of mass by exactly that step's wind.
    double drift = IntStream.range(0, steps).mapToDouble(TimeStepping::wind).sum();
    assertThat(TimeStepping.centre(density)).isCloseTo(TimeStepping.START + drift, within(1e-4));
  }

  @Test
  void theProgramsRun() {
    assertThat(output(MatrixFreeHelmholtz::main)).contains("converged", "centre");
    assertThat(output(FourPrecisions::main).lines()).hasSize(4);
    assertThat(output(TimeStepping::main)).contains("step 20: converged");
  }

  @Test
  void theAdjointGradientAgreesWithAFiniteDifference() {
    double[] numbers = lastNumbers(output(AdjointGradient::main));
    assertThat(Math.abs(numbers[0])).isPositive();
    assertThat(numbers[0] / numbers[1]).isCloseTo(1, within(1e-4));
  }

  @Test
  void theDensityOfStatesIsSymmetricAndHoldsOneState() {
    double[] density = lastNumbers(output(DensityOfStates::main));
    assertThat(density[10]).isPositive().isCloseTo(density[22], within(1e-6));
    // The broadened tails beyond ±8 hold about 2η/(8π) of it.
    assertThat(0.5 * Arrays.stream(density).sum()).isCloseTo(0.965, within(0.01));
  }

  private static double[] lastNumbers(String text) {
    return text.lines()
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
        .toArray();
  }

  private static String output(Consumer<String[]> main) {
    PrintStream original = System.out;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    System.setOut(new PrintStream(bytes, true, StandardCharsets.UTF_8));
    try {
      main.accept(new String[0]);
    } finally {
      System.setOut(original);
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }
}
