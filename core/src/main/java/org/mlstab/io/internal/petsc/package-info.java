/** PETSc's binary files. */
package org.mlstab.io.internal.petsc;
