package org.mlstab.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Object arrays under the default operations of {@link Vector}. */
record ReferenceSpace<T>(Field<T> field, int size) implements VectorSpace<T> {
  @Override
  public Vector<T> zeros() {
    return new Entries<>(this, new ArrayList<>(Collections.nCopies(size, field.zero())));
  }

  private static final class Entries<T> implements Vector<T> {
    private final VectorSpace<T> space;
    private final List<T> values;

    Entries(VectorSpace<T> space, List<T> values) {
      this.space = space;
      this.values = values;
    }

    @Override
    public VectorSpace<T> space() {
      return space;
    }

    @Override
    public T get(int index) {
      return values.get(index);
    }

    @Override
    public void set(int index, T value) {
      values.set(index, space.field().round(value));
    }

    @Override
    public String toString() {
      return values.toString();
    }
  }
}
