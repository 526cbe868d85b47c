package org.mlstab.bench.harness;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Runs other programs: compilers, native drivers and fresh JVMs. */
public final class Processes {
  private Processes() {}

  /** Runs a command and returns its standard output; see {@link #run(ProcessBuilder)}. */
  public static String run(List<String> command) throws IOException {
    return run(new ProcessBuilder(command));
  }

  /**
   * Runs a process and returns its standard output.
   *
   * @throws IOException with its standard error, unless it exits with 0
   */
  public static String run(ProcessBuilder builder) throws IOException {
    Ended ended = attempt(builder);
    if (ended.code != 0) {
      throw new IOException(
          "%s exited with %d:%n%s"
              .formatted(builder.command().get(0), ended.code, ended.output + ended.errors));
    }
    return ended.output;
  }

  /** How a process ended, and what it printed. */
  public record Ended(int code, String output, String errors) {}

  /** Runs a process that may fail. */
  public static Ended attempt(ProcessBuilder builder) throws IOException {
    Path errors = Files.createTempFile("mlstab-benchmark", ".err");
    try {
      Process process = builder.redirectError(errors.toFile()).start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      int code = process.waitFor();
      return new Ended(
          code, output, new String(Files.readAllBytes(errors), StandardCharsets.UTF_8));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while running " + builder.command().get(0));
    } finally {
      Files.delete(errors);
    }
  }

  /** Returns the command that runs a main class in a fresh JVM, with this one's flags. */
  public static List<String> java(Class<?> main, String... arguments) {
    return java(System.getProperty("java.class.path"), main, List.of(arguments));
  }

  /** Returns the same on another class path. */
  public static List<String> java(String classPath, Class<?> main, List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", classPath, main.getName()));
    command.addAll(arguments);
    return command;
  }

  /**
   * Compiles a file of {@code benchmarks/src/main/c}, unless that is done, and returns the program.
   *
   * @param flags go after the source, so they may name libraries
   */
  public static Path compile(String compiler, String source, List<String> flags)
      throws IOException {
    Path file = Checkout.root().resolve("benchmarks/src/main/c").resolve(source);
    String version = Integer.toHexString(Objects.hash(compiler, flags, Files.readString(file)));
    Path program = Checkout.output().resolve(source.replaceFirst("\\.\\w+$", "-") + version);
    if (!Files.exists(program)) {
      List<String> command =
          new ArrayList<>(List.of(compiler, file.toString(), "-o", program.toString()));
      command.addAll(flags);
      run(command);
    }
    return program;
  }
}
