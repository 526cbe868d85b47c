package org.mlstab.io;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;

/** What one reading has to tell the user, each kind once. */
final class Warnings {
  private final Set<String> kinds = new HashSet<>();
  private final Set<String> messages = new LinkedHashSet<>();

  boolean isFirst(String kind) {
    return kinds.add(kind);
  }

  void add(Lines lines, String text) {
    messages.add(MatrixFormatException.located(lines.source.name, lines.number, text));
  }

  void add(Source source, String text) {
    messages.add(MatrixFormatException.located(source.name, 0, text));
  }

  void sendTo(Consumer<String> listener) {
    messages.forEach(listener);
  }
}
