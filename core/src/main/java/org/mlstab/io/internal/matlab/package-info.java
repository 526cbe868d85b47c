/** MATLAB's .mat files, versions 5 to 7. */
package org.mlstab.io.internal.matlab;
