"""Writes the samples of this folder with the real SciPy, Octave and PETSc. Run it from here.

Every sample holds the system below, or its complex twin A + i*A' with b + 2i.
"""
import glob
import os
import subprocess
import tempfile

import numpy as np
import scipy.io
import scipy.sparse as sp

REAL = np.array([[4, 1, 0, 0], [2, 5, 0, 0.1], [0, -1, 6, 0], [7, 0, 3, 8]])
B = np.array([1, -2, 0.1, 4])

OCTAVE = """
A = sparse([4 1 0 0; 2 5 0 0.1; 0 -1 6 0; 7 0 3 8]); b = [1; -2; 0.1; 4];
if %(complex)d, A = A + 1i * A.'; b = b + 2i; end
note = 'text'; tol = 1e-7; list = {1, 'a'};
save('-v6', '%(kind)s_octave6.mat', 'A', 'b', 'note', 'tol', 'list');
Problem = struct('name', 'G/g', 'A', A, 'b', b, 'x', A \\ b, 'id', 1, 'aux', struct('M', 2 * A));
save('-v7', '%(kind)s_octave7.mat', 'Problem');
[i, j, v] = find(A); T = [i j real(v)]; if %(complex)d, T = [T imag(v)]; end
save('-ascii', '-double', '%(kind)s_octave.txt', 'T');
"""

PETSC = """
#include <petscmat.h>
int main(int argc, char **argv) {
  double a[4][4] = {{4, 1, 0, 0}, {2, 5, 0, 0.1}, {0, -1, 6, 0}, {7, 0, 3, 8}};
  double r[4] = {1, -2, 0.1, 4};
  Mat A; Vec b; PetscViewer out;
  PetscInitialize(&argc, &argv, 0, 0);
  MatCreateSeqAIJ(PETSC_COMM_SELF, 4, 4, 4, 0, &A);
  VecCreateSeq(PETSC_COMM_SELF, 4, &b);
  for (int i = 0; i < 4; i++) {
    VecSetValue(b, i, r[i] + 2 * UNIT, INSERT_VALUES);
    for (int j = 0; j < 4; j++)
      if (a[i][j] + a[j][i] * UNIT != 0) MatSetValue(A, i, j, a[i][j] + a[j][i] * UNIT, INSERT_VALUES);
  }
  MatAssemblyBegin(A, MAT_FINAL_ASSEMBLY); MatAssemblyEnd(A, MAT_FINAL_ASSEMBLY);
  PetscViewerBinaryOpen(PETSC_COMM_SELF, argv[1], FILE_MODE_WRITE, &out);
  MatView(A, out); VecView(b, out); PetscViewerDestroy(&out);
  PetscViewerASCIIOpen(PETSC_COMM_SELF, argv[2], &out);
  VecView(b, out); PetscViewerDestroy(&out);
  return PetscFinalize();
}
"""


def write_petsc(kind, bits):
    """Uses Debian's builds; PETSC64 is the folder that holds those with 64-bit indices."""
    builds = os.environ.get("PETSC64", "/usr/lib/petscdir") if bits else "/usr/lib/petscdir"
    petsc = glob.glob(f"{builds}/petsc{bits and '64-'}3.*/*-{kind}")[0]
    library = glob.glob(f"{petsc}/lib/libpetsc*.so")[0]
    unit = "PETSC_i" if kind == "complex" else "0"
    build = ["mpicc.openmpi", "-xc", "-", "-xnone", library, f"-I{petsc}/include", f"-DUNIT={unit}"]
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(build + ["-o", f"{folder}/write"], input=PETSC, text=True, check=True)
        subprocess.run([f"{folder}/write", f"{kind}{bits}.petsc", f"{kind}_petsc.txt"], check=True)
    os.remove(f"{kind}{bits}.petsc.info")


for kind, a, b in (("real", REAL, B), ("complex", REAL + 1j * REAL.T, B + 2j)):
    a_csr = sp.csr_matrix(a)
    for layout in ("csr", "csc", "coo", "dia"):
        sp.save_npz(f"{kind}_{layout}.npz", a_csr.asformat(layout), compressed=layout != "csc")
    blocks = a_csr.tobsr((2, 2))
    sp.save_npz(f"{kind}_bsr.npz", blocks)
    blocks.data = np.asfortranarray(blocks.data)
    sp.save_npz(f"{kind}_bsr_fortran.npz", blocks)
    np.save(f"{kind}_dense.npy", a)
    np.save(f"{kind}_fortran_big.npy", np.asfortranarray(a.astype(a.dtype.newbyteorder(">"))))
    np.savez(f"{kind}_savez.npz", A=a, b=b, tol=1e-7, note="text")
    scipy.io.savemat(f"{kind}_scipy.mat", {"A": a_csr, "b": b})
    np.savetxt(f"{kind}_savetxt.txt", b)
    script = OCTAVE % {"kind": kind, "complex": kind == "complex"}
    subprocess.run(["octave-cli", "-q", "--eval", script], check=True)
    for bits in ("", "64"):
        write_petsc(kind, bits)

np.save("real_b.npy", B)
np.savez("types.npz", **{t.strip(">"): np.array([1, 0, 100]).astype(t) for t in "i1 >i2 i4 u4 >u8 f2 f4 c8".split()},
         flags=np.array([True, False]), long=np.array([2**53 + 1, -1]), ulong=np.array([2**64 - 1], "u8"),
         half=np.array([-2.0**-24, 65504], "f2"), extended=np.ones(2, np.longdouble))
np.savez("pickle.npz", A=sp.csr_matrix(REAL), b=B)
scipy.io.savemat("several.mat", {"K": sp.csr_matrix(REAL), "M": np.eye(4), "f": B, "g": 2 * B})
