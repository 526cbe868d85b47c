/**
 * The complete sparse LU factorisation, by the multifrontal method (Duff and Reid, 1984), with
 * rectangular fronts for unsymmetric patterns (Amestoy and Puglisi, 2002). Not exported.
 *
 * <p>{@code LuAnalysis} scales a matrix and finds the {@code AssemblyTree} of its pattern. {@code
 * Multifrontal} walks that tree: a {@code FrontWorker} assembles each front, and {@code DenseLu}
 * eliminates what it safely can and leaves the rest to the parent. {@code LuFactors} solves with
 * the result. All arithmetic is in the kernels of {@link org.mlstab.kernel.spi.Panel}.
 */
package org.mlstab.precond.internal.lu;
