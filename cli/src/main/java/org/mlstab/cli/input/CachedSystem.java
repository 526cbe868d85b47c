package org.mlstab.cli.input;

import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.solve.Problem;
import org.mlstab.study.SystemSource;

/** Gives a study its system in any field, reading the files again only when the field changes. */
public final class CachedSystem implements SystemSource {
  private final Inputs inputs;
  private final Placement placement;
  private @Nullable Field<?> field;
  private @Nullable LoadedSystem<?> loaded;

  public CachedSystem(Inputs inputs, Placement placement) {
    this.inputs = inputs;
    this.placement = placement;
  }

  @Override
  public <T> Problem<T> in(Field<T> wanted) {
    if (loaded == null || !wanted.equals(field)) {
      loaded = null; // Two systems need not fit in the heap at once.
      loaded = inputs.load(wanted, placement);
      field = wanted;
    }
    @SuppressWarnings("unchecked") // It was loaded in this very field.
    LoadedSystem<T> system = (LoadedSystem<T>) loaded;
    return system.copy(placement).firstProblem();
  }
}
