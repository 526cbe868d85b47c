package org.mlstab.io.internal;

import java.util.ArrayList;
import java.util.List;

/** The comments of a header, up to a limit. */
public final class Comments {
  private final List<String> lines = new ArrayList<>();
  private long size;

  public void add(String line) {
    size += line.length() + 1;
    if (size <= Limits.COMMENTS) {
      lines.add(line);
    }
  }

  public void clear() {
    lines.clear();
  }

  public List<String> toList() {
    return List.copyOf(lines);
  }
}
