/** The shadow vectors of ML(n)BiCGStab. */
package org.mlstab.krylov.internal.shadows;
