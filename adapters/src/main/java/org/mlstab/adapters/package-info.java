/** Conversions to and from EJML and Hipparchus. */
package org.mlstab.adapters;
