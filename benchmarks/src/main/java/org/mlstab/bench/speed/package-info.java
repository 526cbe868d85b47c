/** Whole solves in double precision: against other solvers, and across threads and sizes. */
package org.mlstab.bench.speed;
