/** Work shared between threads, and agreement between processes. */
package org.mlstab.kernel.parallel;
