package org.mlstab.io.internal.binary;

import java.io.IOException;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.internal.StoredMatrix;
import org.mlstab.io.internal.Triplets;
import org.mlstab.io.internal.source.Source;

/** A matrix whose values are one run of machine numbers; a subclass knows their positions. */
public abstract class BinaryMatrix extends StoredMatrix {
  protected final NumberArray values;

  protected BinaryMatrix(Source source, long rowCount, long columnCount, NumberArray values)
      throws MatrixFormatException {
    super(source);
    this.values = values;
    setSizes(rowCount, columnCount, values.count());
    complex = values.type().isComplex();
  }

  @Override
  public final <T> void scan(Triplets<T> into) throws IOException {
    into.requireRoomForDeclared();
    try (NumberReader reader = values.open()) {
      place(reader, new Scalars<>(source, into), into);
      reader.finish();
    }
  }

  /** Passes each value on, with its position. */
  protected abstract <T> void place(NumberReader reader, Scalars<T> scalars, Triplets<T> into)
      throws IOException;
}
