package org.mlstab.io.internal;

import org.jspecify.annotations.Nullable;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.internal.source.Content;

/** Recognises the formats that are not read, to tell the user how to export from them. */
public final class ForeignFormats {
  private static final String RESAVE = "load it, and save it again with save('-v7', 'a.mat', 'A')";
  private static final String OCTAVE = "in Octave's own format, which is not read; " + RESAVE;
  private static final String PETSC =
      "a matrix that PETSc printed as text, which may have lost digits; write it with"
          + " -ksp_view_mat binary:a.petsc";
  private static final String WEB_PAGE = "a web page, not a matrix; the download may have failed";

  public static final String BINARY =
      "this is binary data in no format that is read; write it with scipy.sparse.save_npz('a.npz',"
          + " A), numpy.save('b.npy', b) or MATLAB's save('-v7', 'a.mat', 'A')";

  /** Pairs of first bytes and what they mean. */
  private static final String[] SIGNATURES = {
    "MATLAB 7.3 MAT-file",
    "a MATLAB 7.3 (HDF5) file, which is not read; " + RESAVE,
    "\211HDF",
    "an HDF5 file, which is not read; if it is MATLAB's or Octave's, "
        + RESAVE
        + "; from Python, use scipy.sparse.save_npz('a.npz', A)",
    "Octave-1-",
    OCTAVE,
    "Mat Object:",
    PETSC,
    "%Mat Object:",
    PETSC,
    "(\265/\375",
    "compressed with Zstandard, which is not read; unpack it with zstd -d",
    "7z\274\257",
    "a 7-Zip archive, which is not read; unpack it first",
    "version https://git-lfs",
    "a Git LFS pointer, not the data; fetch that with git lfs pull",
    "<!DOCTYPE",
    WEB_PAGE,
    "<html",
    WEB_PAGE,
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
    if (head.startsWith("# Created by Octave") && head.contains("# type: sparse")) {
      return OCTAVE;
    }
    if (head.startsWith("MATLAB 5.0 MAT-file") && head.length() < 128) {
      return "only the start of a MATLAB file: it is truncated";
    }
    // Version 4 has no signature, but starts with a type below 5,000 in four bytes.
    return name.endsWith(".mat") && (head.startsWith("\0\0") || head.startsWith("\0\0", 2))
        ? "a MATLAB file of version 4, which is not read; " + RESAVE
        : null;
  }
}
