package org.mlstab.kernel.slice;

/**
 * A matrix or triangle as the slice kernels read it. The terms and the plan are the same for any
 * type of value and any vector width.
 *
 * @param plan in the diagonal form, all that a kernel reads beside values, in one array to spare
 *     registers. At 3·s stand where slice s's diagonals begin and end in this array, and where its
 *     values start. A plain slice has a negative beginning.
 * @param values the lanes of each term, one part after another
 */
@SuppressWarnings("ArrayRecordComponent") // Never written, and never compared.
public record PackedValues<V>(Terms terms, int[] plan, V values) {}
