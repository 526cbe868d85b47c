package org.mlstab.io.internal;

import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.internal.source.Source;

/** Vectors that cannot be read as they are, which matters only once somebody asks for them. */
public final class Refused extends StoredMatrix {
  private final String reason;

  public Refused(Source source, int length, long line, String reason) {
    super(source);
    this.reason = reason;
    rows = length;
    columns = 1;
    sizeLine = line;
  }

  @Override
  public void requireMatrix() throws MatrixFormatException {
    throw source.refusal(sizeLine, reason);
  }

  @Override
  public <T> void scan(Triplets<T> into) throws MatrixFormatException {
    throw source.refusal(sizeLine, reason);
  }
}
