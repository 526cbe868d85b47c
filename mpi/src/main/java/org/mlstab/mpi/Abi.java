package org.mlstab.mpi;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;

/**
 * What mpi.h would define: the constants and layouts in which the two families of library differ.
 *
 * @param handleBytes the size of a communicator or request
 * @param sourceOffset where MPI_Status holds the source, which the tag follows
 */
record Abi(
    int handleBytes,
    long world,
    long byteType,
    long errorsReturn,
    long ignoreStatuses,
    int anySource,
    int sourceOffset,
    IntToLongFunction fromFortran) {
  static final int ANY_TAG = -1;
  static final int THREAD_SERIALIZED = 2;

  /** Recognises a loaded library, given its description of itself. */
  static Abi of(NativeLibrary library, String version) {
    if (hasStandardAbi(library)) {
      throw new MpiException(
          ("%s has MPI 5's standard ABI, which is not supported. Set %s to the same"
                  + " installation's libmpi, in place of libmpi_abi")
              .formatted(version, LibraryFinder.VARIABLE));
    }
    if (defines(library, "ompi_mpi_comm_world")) {
      return new Abi(
          Long.BYTES,
          address(library, "ompi_mpi_comm_world"),
          address(library, "ompi_mpi_byte"),
          address(library, "ompi_mpi_errors_return"),
          0,
          -1,
          0,
          handle -> library.getFunction("MPI_Comm_f2c").invokeLong(new Object[] {handle}));
    }
    if (descendsFromMpich(version)) {
      return new Abi(Integer.BYTES, 0x44000000, 0x4c00010d, 0x54000001, 1, -2, 8, handle -> handle);
    }
    throw new MpiException(
        library.getName() + " is neither Open MPI nor compatible with MPICH: " + version);
  }

  static boolean descendsFromMpich(String version) {
    return Stream.of("MPICH", "MVAPICH", "Intel", "ParaStation").anyMatch(version::contains);
  }

  /**
   * Such a library has its maker's banner, but other handles. Every MPI 5 library can be asked, and
   * answers −1 if its ABI is its own. Earlier drafts are known by their file name.
   */
  private static boolean hasStandardAbi(NativeLibrary library) {
    if (!defines(library, "MPI_Abi_get_version")) {
      return LibraryFinder.fileOf(library).contains("libmpi_abi");
    }
    int[] major = {-1};
    library.getFunction("MPI_Abi_get_version").invokeInt(new Object[] {major, new int[1]});
    return major[0] >= 0;
  }

  static boolean defines(NativeLibrary library, String symbol) {
    try {
      return library.getGlobalVariableAddress(symbol) != null;
    } catch (UnsatisfiedLinkError absent) {
      return false;
    }
  }

  /** Reads the handle at the start of a buffer. */
  long handle(ByteBuffer bytes) {
    return handleBytes == Long.BYTES ? bytes.getLong(0) : bytes.getInt(0);
  }

  /** A host executable holds its own copy of the variables it names, and that copy is in use. */
  private static long address(NativeLibrary library, String symbol) {
    NativeLibrary process = NativeLibrary.getProcess();
    NativeLibrary owner = defines(process, symbol) ? process : library;
    return Pointer.nativeValue(owner.getGlobalVariableAddress(symbol));
  }
}
