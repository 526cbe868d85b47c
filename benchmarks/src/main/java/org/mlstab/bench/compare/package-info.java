/** mlstab against the best choice that PETSc offers for each system. */
package org.mlstab.bench.compare;
