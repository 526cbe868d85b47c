package org.mlstab.io;

import java.util.ArrayList;
import java.util.List;

/** The comments of a header, up to a limit. */
final class Comments {
  private final List<String> lines = new ArrayList<>();
  private long size;

  void add(String line) {
    size += line.length() + 1;
    if (size <= Limits.COMMENTS) {
      lines.add(line);
    }
  }

  void clear() {
    lines.clear();
  }

  List<String> toList() {
    return List.copyOf(lines);
  }
}
