/**
 * The recurrences and their one driver. Not exported. Throughout, ⟨u, v⟩ = uᴴv and B = A·M⁻¹, and a
 * name ending in Hat holds M⁻¹ times its namesake.
 */
package org.mlstab.krylov.internal;
