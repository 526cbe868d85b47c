package org.mlstab.mpi;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the JVM's signal handlers while MPI loads and starts. The JVM raises SIGSEGV in normal
 * running, and the crash reporters that network libraries install would end the process on it.
 */
final class SignalGuard implements AutoCloseable {
  /** SIGILL, SIGBUS, SIGFPE and SIGSEGV. */
  private static final int[] SIGNALS = {4, Platform.isMac() ? 10 : 7, 8, 11};

  /** More than any platform's struct sigaction, whose contents are never looked at. */
  private static final int ACTION_BYTES = 512;

  /** Other threads run meanwhile, so the known reporters are asked not to install at all. */
  private static final Map<String, String> NO_HANDLERS =
      Map.of(
          "UCX_ERROR_SIGNALS", "",
          "UCX_DEBUG_SIGNO", "0",
          "OMPI_MCA_opal_signal", "",
          "IPATH_NO_BACKTRACE", "1",
          "HFI_NO_BACKTRACE", "1");

  private final NativeLibrary libc = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
  private final Memory saved = new Memory((long) SIGNALS.length * ACTION_BYTES);

  SignalGuard() {
    NO_HANDLERS.forEach((name, value) -> call("setenv", name, value, 0));
    for (int k = 0; k < SIGNALS.length; k++) {
      call("sigaction", SIGNALS[k], null, saved.share((long) k * ACTION_BYTES));
    }
  }

  @Override
  public void close() {
    for (int k = 0; k < SIGNALS.length; k++) {
      call("sigaction", SIGNALS[k], saved.share((long) k * ACTION_BYTES), null);
    }
  }

  private void call(String function, @Nullable Object... arguments) {
    libc.getFunction(function).invokeInt(arguments);
  }
}
