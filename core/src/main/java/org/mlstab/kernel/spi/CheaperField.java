package org.mlstab.kernel.spi;

import java.util.Optional;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.VectorSpace;

/** A tuned space implements this to name a faster, less precise field for preconditioners. */
public interface CheaperField {
  /** Returns the cheaper field that a space names, if it names one. */
  static Optional<Field<?>> of(VectorSpace<?> space) {
    return space instanceof CheaperField own ? Optional.of(own.cheaperField()) : Optional.empty();
  }

  /** Returns the field, real or complex like this space's, with the same kernels and threads. */
  Field<?> cheaperField();
}
