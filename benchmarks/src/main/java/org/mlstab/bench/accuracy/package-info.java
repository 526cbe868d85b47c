/** How good the error estimate is, and what the checks of a solve cost. */
package org.mlstab.bench.accuracy;
