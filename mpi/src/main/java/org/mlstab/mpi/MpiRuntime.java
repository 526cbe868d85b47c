package org.mlstab.mpi;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The one MPI library of this process: loads it, and finalises it if the host did not start it. */
final class MpiRuntime {
  private static @Nullable MpiRuntime loaded;

  final Abi abi;
  final String version;

  private final Launcher launcher = new Launcher(System.getenv());

  /** Held because JNA closes a library that is no longer referred to. */
  private final NativeLibrary library;

  private boolean startedHere;
  private int users;

  private MpiRuntime() {
    library = LibraryFinder.open(launcher);
    Native.register(Calls.class, library);
    byte[] text = new byte[16_384];
    Calls.check(Calls.libraryVersion(text, new int[1]));
    version =
        Native.toString(text)
            .lines()
            .findFirst()
            .orElse("")
            .replaceFirst(",.*", "")
            .replaceAll("\\s+", " ");
    abi = Abi.of(library, version);
  }

  /** Returns the running library, which the caller must {@link #release}. */
  static synchronized MpiRuntime acquire(boolean mayStart) {
    try (SignalGuard guard = new SignalGuard()) {
      if (loaded == null) {
        loaded = new MpiRuntime();
      }
      loaded.start(mayStart);
      return loaded;
    } catch (LinkageError e) {
      throw new MpiException("MPI cannot be bound on this system: " + e.getMessage(), -1, e);
    }
  }

  /** Returns the integer that a call writes to its last argument. */
  static int ask(ToIntFunction<int[]> call) {
    int[] answer = {0};
    Calls.check(call.applyAsInt(answer));
    return answer[0];
  }

  /** Returns whether MPI may be called from threads other than the one that initialised it. */
  static boolean allowsAnyThread() {
    return ask(Calls::queryThread) >= Abi.THREAD_SERIALIZED;
  }

  void release() {
    synchronized (MpiRuntime.class) {
      if (--users == 0 && startedHere) {
        Calls.check(Calls.finish());
      }
    }
  }

  private void start(boolean mayStart) {
    if (ask(Calls::finalized) != 0) {
      throw new MpiException("MPI has been finalised, and a process cannot start it twice");
    }
    if (ask(Calls::initialized) == 0) {
      if (!mayStart) {
        throw new MpiException("the host program has not initialised " + version);
      }
      ask(provided -> Calls.initThread(0, 0, Abi.THREAD_SERIALIZED, provided));
      startedHere = true;
      checkJoined();
    }
    if (!allowsAnyThread() && ask(Calls::isThreadMain) == 0) {
      throw new MpiException(
          "MPI was initialised for one thread only, and this is another: call from that thread, or"
              + " initialise it with MPI_THREAD_SERIALIZED");
    }
    users++;
  }

  /** Under a foreign launcher each process would silently solve the whole system alone. */
  private void checkJoined() {
    if (launcher.processes() > 1 && ask(size -> Calls.commSize(abi.world(), size)) == 1) {
      Calls.check(Calls.finish());
      throw new MpiException(
          ("%s processes were started, but %s does not see the others. Use that library's own"
                  + " mpirun, give srun the matching --mpi option, or set %s to the launcher's"
                  + " library")
              .formatted(launcher.processes(), version, LibraryFinder.VARIABLE));
    }
  }
}
