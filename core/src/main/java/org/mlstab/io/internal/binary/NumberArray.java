package org.mlstab.io.internal.binary;

import java.io.IOException;
import org.mlstab.io.internal.source.Source;

/**
 * A run of machine numbers in a file.
 *
 * @param offset the bytes before it, after decompression
 * @param last whether the file must end with it
 */
public record NumberArray(Source source, long offset, long count, NumberType type, boolean last) {
  public NumberReader open() throws IOException {
    return new NumberReader(this);
  }
}
