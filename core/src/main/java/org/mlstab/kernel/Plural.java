package org.mlstab.kernel;

/** Counts with their nouns, for messages. */
public final class Plural {
  private Plural() {}

  /** Returns such as "1 step", "2 steps" or "0 entries". */
  public static String of(long count, String noun) {
    if (count == 1) {
      return "1 " + noun;
    }
    return count + " " + (noun.endsWith("y") ? noun.replaceFirst("y$", "ies") : noun + "s");
  }
}
