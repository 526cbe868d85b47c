package org.mlstab.mpi;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Opens the MPI library: the one the user names, else the host's, else the launcher's. */
final class LibraryFinder {
  static final String VARIABLE = "MLSTAB_MPI_LIBRARY";

  private static final String PROPERTY = "mlstab.mpi.library";
  private static final Pattern MPI_FILE = Pattern.compile(".*/libmpi(ch|_cray)?\\.so[.\\d]*");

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
            ? alreadyLoaded().map(List::of).orElse(launcher.libraries())
            : List.of(named);
    for (String candidate : candidates) {
      try {
        NativeLibrary library = NativeLibrary.getInstance(candidate, options);
        if (Abi.defines(library, "MPI_Init")) {
          return library;
        }
      } catch (UnsatisfiedLinkError expected) {
        // The message below names all that were tried.
      }
    }
    throw new MpiException(
        "no MPI library could be loaded (tried %s). Install %s, or set %s to the library's path"
            .formatted(String.join(", ", candidates), launcher.advice(), VARIABLE));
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
