package org.mlstab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mlstab.io.Samples.G;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class OutputFileTest {
  @TempDir Path folder;

  @Test
  void appearsWholeOrNotAtAll() throws IOException {
    Path path = Files.writeString(folder.resolve("x"), "old");
    OutputFile output = OutputFile.of(path, List.of());
    assertThatThrownBy(
            () ->
                output.write(
                    out -> {
                      out.write(new byte[1 << 20]);
                      assertThat(path).hasContent("old");
                      throw new IOException("disk full");
                    }))
        .hasMessage("cannot write " + path + ": disk full");
    assertThat(path).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("x");
  }

  @Test
  void neverReplacesAnInputUnderAnyName() throws IOException {
    Path input = Files.writeString(folder.resolve("a.mtx"), G);
    for (Path alias :
        List.of(
            input,
            Files.createSymbolicLink(folder.resolve("soft"), input),
            Files.createLink(folder.resolve("hard"), input),
            Files.createSymbolicLink(folder.resolve("here"), folder).resolve("./a.mtx"))) {
      assertThatThrownBy(() -> OutputFile.of(alias, List.of(input)))
          .hasMessageContaining("would replace the input");
    }
  }

  @Test
  void reportsAnUnwritablePathAtOnce() throws IOException {
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), folder.resolve("loop"));
    Path file = Files.createFile(folder.resolve("file"));
    for (Path path :
        List.of(
            folder,
            folder.resolve("absent/x"),
            file.resolve("x"),
            loop,
            folder.resolve("x".repeat(300)))) {
      assertThatThrownBy(() -> OutputFile.of(path, List.of()))
          .hasMessageStartingWith("cannot write " + path);
    }
    OutputFile.of(folder.resolve("fine"), List.of());
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("loop", "file");
  }

  @Test
  void keepsLinksAndPermissions() throws IOException {
    Path target = folder.resolve("target");
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("target"));
    OutputFile output = OutputFile.of(link, List.of());
    assertThat(output.collidesWith(OutputFile.of(target, List.of()))).isTrue();
    output.write(out -> out.write('1'));
    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rw-r-----"));
    output.write(
        out -> {
          out.write('2');
          out.close();
        });
    assertThat(link).isSymbolicLink().hasContent("2");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(target)))
        .isEqualTo("rw-r-----");
  }

  @Test
  void writesIntoAPipeWithoutReplacingIt() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    OutputFile output = OutputFile.of(pipe, List.of());
    Process reader = new ProcessBuilder("cat", pipe.toString()).start();
    output.write(out -> out.write('x'));
    assertThat(Files.isRegularFile(pipe)).isFalse();
    assertThat(reader.getInputStream()).hasContent("x");
    assertThat(output.isStandardOutput()).isFalse();
  }
}
