package org.mlstab.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibraryFinderTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MPICH Version: 4.0.2",
        "MVAPICH2 Version : 2.3.7",
        "MVAPICH Version: 3.0",
        "Intel(R) MPI Library 2021.10 for Linux* OS",
        "MPI VERSION : CRAY MPICH version 8.1.25"
      })
  void bannersOfMpichsFamilyAreKnown(String banner) {
    assertThat(Abi.descendsFromMpich(banner)).isTrue();
  }

  @Test
  void otherBannersAreNot() {
    assertThat(Abi.descendsFromMpich("Microsoft MPI 10.1")).isFalse();
  }

  @Test
  void aMissingDependencyIsNamedButAnAbsentLibraryIsNoFault() {
    String lines =
        """
        Unable to load library 'libmpi.so.40':
        %s: cannot open shared object file: No such file or directory
        Native library (linux-x86-64/libmpi.so.40) not found in resource path (a.jar)
        """;
    assertThat(LibraryFinder.fault("libmpi.so.40", lines.formatted("libmpi.so.40"))).isEmpty();
    assertThat(LibraryFinder.fault("libmpi.so.40", lines.formatted("libhwloc.so.15")).orElseThrow())
        .startsWith("libhwloc.so.15: cannot open");
  }

  @Test
  void aDamagedLibraryIsReportedInTheLoadersWords() throws IOException {
    Path library = Files.writeString(folder.resolve("libmpi.so.40"), "not a library");
    Launcher launcher = new Launcher(Map.of(LibraryFinder.VARIABLE, library.toString()));
    assertThatThrownBy(() -> LibraryFinder.open(launcher))
        .hasMessageContaining("was found, but cannot be loaded: ")
        .hasMessageNotContaining("Install");
  }

  @Test
  void homebrewsFolderIsSearchedLast() throws IOException {
    Path library = Files.createDirectory(folder.resolve("lib")).resolve("libmpi.40.dylib");
    Files.createFile(library);
    assertThat(
            LibraryFinder.withHomebrew(new Launcher(Map.of("HOMEBREW_PREFIX", folder.toString()))))
        .containsSubsequence("libmpi.40.dylib", library.toString());
  }
}
