package org.mlstab.io.internal;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.mlstab.io.internal.source.Source;
import org.mlstab.io.internal.text.Lines;

/** What one reading has to tell the user, each kind once. */
public final class Warnings {
  private final Set<String> kinds = new HashSet<>();
  private final Set<String> messages = new LinkedHashSet<>();

  public static String located(String file, long line, String text) {
    return file + (line > 0 ? ", line " + line : "") + ": " + text;
  }

  public boolean isFirst(String kind) {
    return kinds.add(kind);
  }

  public void add(Lines lines, String text) {
    messages.add(located(lines.source.name, lines.number, text));
  }

  public void add(Source source, String text) {
    messages.add(located(source.name, 0, text));
  }

  public void sendTo(Consumer<String> listener) {
    messages.forEach(listener);
  }
}
