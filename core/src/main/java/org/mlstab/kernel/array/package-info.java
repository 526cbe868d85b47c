/**
 * What the spaces on arrays of doubles or floats share: operands, tiles, threads and conversion.
 * Each field adds only its arithmetic loops.
 */
package org.mlstab.kernel.array;
