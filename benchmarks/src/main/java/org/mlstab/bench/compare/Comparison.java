package org.mlstab.bench.compare;

import static org.mlstab.bench.harness.PetscChoice.BOOMERAMG;
import static org.mlstab.bench.harness.PetscChoice.BOOMERAMG_CG;
import static org.mlstab.bench.harness.PetscChoice.GAMG;
import static org.mlstab.bench.harness.PetscChoice.KLU;
import static org.mlstab.bench.harness.PetscChoice.MUMPS;
import static org.mlstab.bench.harness.PetscChoice.UMFPACK;

import java.util.List;
import org.mlstab.bench.harness.PetscChoice;

/** One of our choices, and the rivals whose best it is held against. */
enum Comparison {
  LU("lu against the best of MUMPS, UMFPACK and KLU", OurChoice.LU, List.of(UMFPACK, MUMPS, KLU)),
  MULTIGRID(
      "multigrid against the better of BoomerAMG and GAMG",
      OurChoice.MULTIGRID,
      List.of(BOOMERAMG, BOOMERAMG_CG, GAMG)),
  AUTO("No options against PETSc's best choice", OurChoice.AUTO, List.of(PetscChoice.values())),
  FIXED("No options against mlstab's best fixed choice", OurChoice.AUTO, List.of());

  private static final String PHYSICS = "physics";
  private static final String MORE_MATRICES = "more-matrices";

  final String title;
  final OurChoice ours;
  final List<PetscChoice> rivals;

  Comparison(String title, OurChoice ours, List<PetscChoice> rivals) {
    this.title = title;
    this.ours = ours;
    this.rivals = rivals;
  }

  /** Returns the systems and sets of each table that is printed when none are named. */
  List<List<String>> standardTables() {
    return switch (this) {
      case LU ->
          List.of(List.of("waves", "maxwell", "lattice", LuCosts.SYSTEM, "stokes", MORE_MATRICES));
      case MULTIGRID ->
          List.of(
              List.of(
                  "diffusion",
                  "diffusion:dims=3,m=100",
                  "vortex",
                  "convdiff:peclet=0.05",
                  "G2_circuit",
                  "Grond4e4",
                  "FEM_3D_thermal1"));
      case AUTO -> List.of(List.of(PHYSICS), List.of("held-out"), List.of(MORE_MATRICES));
      case FIXED -> List.of(List.of(PHYSICS, MORE_MATRICES, "matrices"));
    };
  }
}
