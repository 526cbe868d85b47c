package org.mlstab.bench.speed;

/** A column of the speed suite. */
enum Contender {
  PETSC("PETSc"),
  MLSTAB("mlstab"),
  SCALAR("mlstab without SIMD"),
  BICGSTAB("mlstab's BiCGStab");

  final String title;

  Contender(String title) {
    this.title = title;
  }
}
