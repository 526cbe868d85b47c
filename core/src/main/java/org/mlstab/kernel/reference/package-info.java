/** The kernels for any field and any storage, which round each operation in turn. */
package org.mlstab.kernel.reference;
