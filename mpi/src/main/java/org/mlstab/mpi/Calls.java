package org.mlstab.mpi;

import java.nio.charset.StandardCharsets;
import java.util.Map;

/**
 * The C functions, mapped directly by JNA. One mapping serves both binary interfaces: addresses and
 * handles are passed as 64-bit words, of which MPICH reads a handle's low half. No function has
 * more than eight arguments, past which some platforms pack them.
 *
 * <p>Calls are synchronized, which is what MPI_THREAD_SERIALIZED asks for.
 */
final class Calls {
  /** The C name of each method. */
  static final Map<String, String> NAMES =
      Map.ofEntries(
          Map.entry("initialized", "MPI_Initialized"),
          Map.entry("finalized", "MPI_Finalized"),
          Map.entry("initThread", "MPI_Init_thread"),
          Map.entry("queryThread", "MPI_Query_thread"),
          Map.entry("isThreadMain", "MPI_Is_thread_main"),
          Map.entry("finish", "MPI_Finalize"),
          Map.entry("abort", "MPI_Abort"),
          Map.entry("libraryVersion", "MPI_Get_library_version"),
          Map.entry("errorString", "MPI_Error_string"),
          Map.entry("commDup", "MPI_Comm_dup"),
          Map.entry("commFree", "MPI_Comm_free"),
          Map.entry("commRank", "MPI_Comm_rank"),
          Map.entry("commSize", "MPI_Comm_size"),
          Map.entry("setErrorHandler", "MPI_Comm_set_errhandler"),
          Map.entry("isend", "MPI_Isend"),
          Map.entry("issend", "MPI_Issend"),
          Map.entry("irecv", "MPI_Irecv"),
          Map.entry("iprobe", "MPI_Iprobe"),
          Map.entry("ibarrier", "MPI_Ibarrier"),
          Map.entry("getCount", "MPI_Get_count"),
          Map.entry("testAll", "MPI_Testall"),
          Map.entry("cancel", "MPI_Cancel"));

  private Calls() {}

  static synchronized native int initialized(int[] flag);

  static synchronized native int finalized(int[] flag);

  static synchronized native int initThread(long argc, long argv, int required, int[] provided);

  static synchronized native int queryThread(int[] provided);

  static synchronized native int isThreadMain(int[] flag);

  static synchronized native int finish();

  static native int abort(long comm, int code);

  static synchronized native int libraryVersion(byte[] text, int[] length);

  static synchronized native int errorString(int code, byte[] text, int[] length);

  static synchronized native int commDup(long comm, long copy);

  static synchronized native int commFree(long commAddress);

  static synchronized native int commRank(long comm, int[] rank);

  static synchronized native int commSize(long comm, int[] size);

  static synchronized native int setErrorHandler(long comm, long handler);

  static synchronized native int isend(
      long data, int count, long type, int to, int tag, long comm, long request);

  static synchronized native int issend(
      long data, int count, long type, int to, int tag, long comm, long request);

  static synchronized native int irecv(
      long data, int count, long type, int from, int tag, long comm, long request);

  static synchronized native int iprobe(int from, int tag, long comm, long flag, long status);

  static synchronized native int ibarrier(long comm, long request);

  static synchronized native int getCount(long status, long type, long count);

  static synchronized native int testAll(int count, long requests, long flag, long statuses);

  static synchronized native int cancel(long request);

  /** Throws unless a call returned MPI_SUCCESS. */
  static void check(int code) {
    if (code != 0) {
      byte[] text = new byte[4096];
      int[] length = {0};
      errorString(code, text, length);
      throw new MpiException(
          "an MPI call failed: " + new String(text, 0, length[0], StandardCharsets.UTF_8));
    }
  }
}
