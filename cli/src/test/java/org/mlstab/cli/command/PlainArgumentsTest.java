package org.mlstab.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.OptionSpec;

class PlainArgumentsTest {
  @Test
  void fillsEveryOptionAsPicocliDoes() {
    List<String> line = new ArrayList<>(List.of("a.mtx", "-n", "99"));
    for (OptionSpec option :
        FullArguments.parser("solve", new SolveCommand()).getCommandSpec().options()) {
      if (!option.usageHelp() && !option.versionHelp()) {
        line.add(option.longestName());
        if (option.type() != boolean.class) {
          line.add("0" + line.size());
        }
      }
    }
    SolveCommand plain = new SolveCommand();
    SolveCommand full = new SolveCommand();
    assertThat(PlainArguments.fill(plain, line.toArray(String[]::new))).isTrue();
    FullArguments.parser("solve", full).parseArgs(line.toArray(String[]::new));
    assertThat(plain).usingRecursiveComparison().isEqualTo(full);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--json",
        "a b",
        "a --help",
        "a -n4",
        "a --tol=1",
        "a -n",
        "a -n x",
        "a --seed -1",
        "-- a",
        "a --out --json"
      })
  void leavesAllElseToPicocli(String line) {
    assertThat(PlainArguments.fill(new SolveCommand(), line.split(" "))).isFalse();
  }
}
