/** The one driver: convergence tests, limits, repairs and the best x. */
package org.mlstab.krylov.internal.driver;
