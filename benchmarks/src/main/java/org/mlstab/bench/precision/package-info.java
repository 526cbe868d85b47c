/** Extended precision against C++ libraries. */
package org.mlstab.bench.precision;
