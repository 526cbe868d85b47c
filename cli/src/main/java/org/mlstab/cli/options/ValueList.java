package org.mlstab.cli.options;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.mlstab.cli.Refusal;

/** Reads the lists of {@code study}, such as {@code 1..16,32} or {@code binary:8..12,double}. */
public final class ValueList {
  private static final int MOST_VALUES = 10_000;

  private ValueList() {}

  /** Returns the words between commas, with each range a..b or NAME:a..b spelled out. */
  public static List<String> words(String option, String text) {
    List<String> words = new ArrayList<>();
    for (String word : Splitter.on(',').trimResults().split(text)) {
      int dots = word.indexOf("..");
      if (dots < 0) {
        words.add(word);
        continue;
      }
      String prefix = word.substring(0, word.lastIndexOf(':', dots) + 1);
      long from = ValueText.integer(option, word.substring(prefix.length(), dots));
      long to = ValueText.integer(option, word.substring(dots + 2));
      Refusal.unless(from <= to, option + ": the range " + word + " is empty");
      Refusal.unless(
          words.size() + to - from < MOST_VALUES,
          option + " takes at most " + ValueText.count(MOST_VALUES, "value"));
      for (long value = from; value <= to; value++) {
        words.add(prefix + value);
      }
    }
    return words;
  }

  public static <V> List<V> of(String option, String text, BiFunction<String, String, V> reader) {
    return words(option, text).stream().map(word -> reader.apply(option, word)).distinct().toList();
  }
}
