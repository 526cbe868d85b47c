/** Arrays of machine numbers, which the NumPy, MATLAB and PETSc formats share. */
package org.mlstab.io.internal.binary;
