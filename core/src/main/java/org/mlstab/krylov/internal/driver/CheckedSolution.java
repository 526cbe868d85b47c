package org.mlstab.krylov.internal.driver;

import org.mlstab.algebra.Vector;
import org.mlstab.kernel.residual.Residual;

/** An x, its true residual r = b − A·x, and what the check found. */
public record CheckedSolution<T>(Vector<T> x, Vector<T> r, Residual check) {}
