/**
 * Sparse patterns regrouped for SIMD, in integers only. Not exported.
 *
 * <p>A <i>slice</i> is a few consecutive rows, one per SIMD lane. Its entries form <i>terms</i>:
 * one index and one value per lane, padded with zeros. A product then costs one vector multiply-add
 * per term, with no gather and no horizontal sum. Rows that fit no slice stay in compressed form.
 */
package org.mlstab.kernel.slice;
