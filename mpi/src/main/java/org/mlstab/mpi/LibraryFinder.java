package org.mlstab.mpi;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Opens the MPI library: the one the user names, else the host's, else the launcher's. */
final class LibraryFinder {
  static final String VARIABLE = "MLSTAB_MPI_LIBRARY";

  private static final String PROPERTY = "mlstab.mpi.library";
  private static final Pattern MPI_FILE = Pattern.compile(".*/libmpi(ch|_cray|_abi)?\\.so[.\\d]*");

  private LibraryFinder() {}

  static NativeLibrary open(Launcher launcher) {
    if (Native.POINTER_SIZE != Long.BYTES) {
      throw new MpiException("MPI needs a 64-bit JVM");
    }
    // RTLD_LAZY | RTLD_GLOBAL: Open MPI's plug-ins look for the library's symbols.
    int flags = 1 | (Platform.isMac() ? 0x8 : 0x100);
    FunctionMapper names = (library, method) -> Calls.NAMES.get(method.getName());
    Map<String, Object> options =
        Map.of(Library.OPTION_OPEN_FLAGS, flags, Library.OPTION_FUNCTION_MAPPER, names);
    String named = System.getProperty(PROPERTY, launcher.environment().getOrDefault(VARIABLE, ""));
    if (named.isEmpty() && Abi.defines(NativeLibrary.getProcess(), "MPI_Init")) {
      return NativeLibrary.getProcess(options);
    }
    List<String> candidates =
        named.isEmpty()
            ? alreadyLoaded().map(List::of).orElseGet(() -> withHomebrew(launcher))
            : List.of(named);
    List<String> faults = new ArrayList<>();
    for (String candidate : candidates) {
      try {
        NativeLibrary library = NativeLibrary.getInstance(candidate, options);
        if (Abi.defines(library, "MPI_Init")) {
          return library;
        }
        faults.add(candidate + " has no MPI_Init");
      } catch (UnsatisfiedLinkError e) {
        fault(candidate, String.valueOf(e.getMessage()))
            .ifPresent(
                cause -> faults.add(candidate + " was found, but cannot be loaded: " + cause));
      }
    }
    if (!faults.isEmpty()) {
      throw new MpiException(
          "%s. Repair that installation, or set %s to another library's path"
              .formatted(String.join("; ", faults), VARIABLE));
    }
    throw new MpiException(
        "no MPI library could be loaded (tried %s). Install %s, or set %s to the library's path"
            .formatted(String.join(", ", candidates), launcher.advice(), VARIABLE));
  }

  /** Returns the name of a library's file, or of the MPI library that the process holds. */
  static String fileOf(NativeLibrary library) {
    File file = library.getFile();
    return new File(file == null ? alreadyLoaded().orElse("") : file.getPath()).getName();
  }

  /**
   * Returns the launcher's libraries, and then those in Homebrew's folder, which no loader reads.
   */
  static List<String> withHomebrew(Launcher launcher) {
    Stream<String> brewed =
        Stream.of(launcher.environment().get("HOMEBREW_PREFIX"), "/opt/homebrew", "/usr/local")
            .filter(Objects::nonNull)
            .distinct()
            .flatMap(
                prefix -> launcher.libraries().stream().map(name -> Path.of(prefix, "lib", name)))
            .filter(Files::exists)
            .map(Path::toString);
    return Stream.concat(launcher.libraries().stream(), brewed).toList();
  }

  /**
   * Returns the loader's complaint among JNA's lines, unless it is only that the file is absent.
   */
  static Optional<String> fault(String candidate, String message) {
    String name = new File(candidate).getName();
    Pattern absent =
        Pattern.compile(
            "(.*/)?(lib)?%s(\\.so)?: cannot open shared object file: No such.*|dlopen\\(.*\\): (tried: ('[^']*' \\(no such file[^)]*\\)(, )?)+|image not found)"
                .formatted(Pattern.quote(name)));
    return message
        .lines()
        .map(String::strip)
        .filter(line -> !line.startsWith("Unable to load") && !line.startsWith("Native library ("))
        .filter(line -> !line.isEmpty() && !absent.matcher(line).matches())
        .findFirst();
  }

  /** Finds a library that the host opened without sharing its symbols. */
  private static Optional<String> alreadyLoaded() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/self/maps"))) {
      return lines
          .filter(line -> line.contains("/libmpi") && MPI_FILE.matcher(line).matches())
          .map(line -> line.substring(line.indexOf('/')))
          .findFirst();
    } catch (IOException | UncheckedIOException notLinux) {
      return Optional.empty();
    }
  }
}
