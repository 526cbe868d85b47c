/** NumPy's .npy and .npz files, and SciPy's sparse matrices in them. */
package org.mlstab.io.internal.numpy;
