/** Decimal floating point at any precision, and exact rationals. */
package org.mlstab.decimal;
