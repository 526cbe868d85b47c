package org.mlstab.precond.internal.lu;

import org.mlstab.kernel.spi.Panel;

/**
 * The part of the factors that one front holds. With m rows and q pivots, an m×q block has L below
 * its diagonal and the first columns of U on and above it. The rest of U follows, with stride q.
 *
 * @param rows the place of each row, the pivots first; afterwards, the step that eliminates it
 * @param columns the same for the columns
 * @param delayed the rows and columns after the pivots that are left for the parent to eliminate
 */
@SuppressWarnings("ArrayRecordComponent") // Fronts are never compared.
record Front(int[] rows, int[] columns, int pivots, int delayed, Panel panel, int at) {
  /** Returns where the columns of U after the pivots begin. */
  int upperAt() {
    return at + rows.length * pivots;
  }
}
