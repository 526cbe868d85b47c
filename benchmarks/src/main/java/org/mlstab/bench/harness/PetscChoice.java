package org.mlstab.bench.harness;

/** What an expert might pick in PETSc, with the options that show it at its best. */
public enum PetscChoice {
  ILU0("ILU(0), bcgs", "bcgs", Options.ILU0),
  ILU0_BCGSL("ILU(0), bcgsl", "bcgsl", Options.ILU0),
  ILU0_GMRES("ILU(0), gmres", "gmres", Options.ILU0),
  ILU0_CG("ILU(0), cg", "cg", Options.ILU0),
  NONE_BCGS("none, bcgs", "bcgs", Options.NONE),
  /** On waves, the methods that square BiCG's polynomial need far fewer products than bcgs. */
  NONE_CGS("none, cgs", "cgs", Options.NONE),
  NONE_TFQMR("none, tfqmr", "tfqmr", Options.NONE),
  MUMPS("MUMPS", "gmres", "-pc_type lu -pc_factor_mat_solver_type mumps -mat_mumps_icntl_14 60"),
  UMFPACK("UMFPACK", "gmres", "-pc_type lu -pc_factor_mat_solver_type umfpack"),
  KLU("KLU", "gmres", "-pc_type lu -pc_factor_mat_solver_type klu"),
  BOOMERAMG("BoomerAMG", "bcgs", Options.BOOMERAMG),
  BOOMERAMG_CG("BoomerAMG, cg", "cg", Options.BOOMERAMG),
  GAMG("GAMG", "bcgs", "-pc_type gamg");

  private static final class Options {
    /**
     * The default pivot threshold is absolute, and rejects systems that merely have small units.
     */
    static final String ILU0 = "-pc_type ilu -pc_factor_zeropivot 1e-300";

    static final String BOOMERAMG =
        "-pc_type hypre -pc_hypre_boomeramg_coarsen_type HMIS"
            + " -pc_hypre_boomeramg_interp_type ext+i -pc_hypre_boomeramg_P_max 4";

    static final String NONE = "-pc_type none";
  }

  public final String title;
  final String method;
  final String options;

  PetscChoice(String title, String method, String options) {
    this.title = title;
    this.method = method;
    this.options = options;
  }

  /** Returns whether this choice suits the system's scalars. Nonsymmetric systems make cg fail. */
  public boolean accepts(PlainSystem system) {
    return !system.isComplex() || !(this == BOOMERAMG || method.equals("cg"));
  }
}
