/** Mixed-precision refinement against solving in the wide field throughout. */
package org.mlstab.bench.refinement;
