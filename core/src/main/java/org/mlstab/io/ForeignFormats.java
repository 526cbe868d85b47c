package org.mlstab.io;

import org.jspecify.annotations.Nullable;

/** Recognises the formats that are not read, to tell the user how to export from them. */
final class ForeignFormats {
  private static final String SCIPY = "scipy.io.mmwrite('a.mtx', ";
  private static final String MATLAB =
      "a MATLAB .mat file, which is not read; export it as Matrix Market with mmwrite('a.mtx', A)"
          + " in MATLAB or Octave, or with "
          + SCIPY
          + "scipy.io.loadmat(FILE)['A']). SuiteSparse offers each matrix as Matrix Market too";

  static final String BINARY =
      "this is binary data, not a Matrix Market or Harwell-Boeing file; export it as Matrix"
          + " Market text, for example with "
          + SCIPY
          + "A)";

  /** Pairs of first bytes and what they mean. */
  private static final String[] SIGNATURES = {
    "MATLAB 5.0 MAT-file",
    MATLAB,
    "MATLAB 7.3 MAT-file",
    MATLAB,
    "\223NUMPY",
    "a NumPy .npy file, which is not read; export it with "
        + SCIPY
        + "numpy.load(FILE)), or a"
        + " vector with numpy.savetxt",
    "\211HDF",
    "an HDF5 file, which is not read; load the matrix and export it with " + SCIPY + "A)",
    "\0\022\173\120",
    "a PETSc binary matrix, which is not read; export it with"
        + " -mat_view ascii:a.mtx:ascii_matrixmarket",
    "\0\022\173\116",
    "a PETSc binary vector, which is not read; export it as a plain column of numbers",
    "\3757zXZ",
    "compressed with xz, which is not read; unpack it with xz -d",
    "(\265/\375",
    "compressed with Zstandard, which is not read; unpack it with zstd -d",
    "7z\274\257",
    "a 7-Zip archive, which is not read; unpack it with 7z x",
    "version https://git-lfs",
    "a Git LFS pointer, not the data; fetch that with git lfs pull",
    "<!DOCTYPE",
    "a web page, not a matrix; the download may have failed",
    "<html",
    "a web page, not a matrix; the download may have failed",
  };

  private ForeignFormats() {}

  static void refuse(Content content) throws MatrixFormatException {
    String kind = describe(content.head, content.source.name);
    if (kind != null) {
      throw content.source.refusal(0, "this is ".concat(kind));
    }
  }

  private static @Nullable String describe(String head, String name) {
    for (int k = 0; k < SIGNATURES.length; k += 2) {
      if (head.regionMatches(true, 0, SIGNATURES[k], 0, SIGNATURES[k].length())) {
        return SIGNATURES[k + 1];
      }
    }
    if (head.startsWith("PK\003\004")) {
      return head.contains(".npy") || name.endsWith(".npz")
          ? "a NumPy or SciPy .npz file, which is not read; export it as Matrix Market with "
              + SCIPY
              + "scipy.sparse.load_npz(FILE))"
          : "a zip archive or a spreadsheet, which is not read; unzip the archive, or export the"
              + " sheet as Matrix Market text";
    }
    if (head.startsWith("# Created by Octave") && head.contains("# type: sparse")) {
      return "an Octave sparse matrix, which is not read; export it with mmwrite('a.mtx', A)";
    }
    // Version 4 files have no signature.
    return name.endsWith(".mat")
            && (head.indexOf(0) == 0 || head.startsWith("MATLAB") || head.contains("\0\0\0"))
        ? MATLAB
        : null;
  }
}
