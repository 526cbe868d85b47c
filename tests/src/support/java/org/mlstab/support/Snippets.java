package org.mlstab.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the manual's Java, so that a test can show that it runs the very same code. */
public final class Snippets {
  private static final Pattern JAVA_BLOCK = Pattern.compile("(?s)```java\n(.*?)```");

  private Snippets() {}

  /** Returns the Java blocks of a page under docs/. */
  public static List<String> of(String page) throws IOException {
    return JAVA_BLOCK
        .matcher(Files.readString(Path.of("../docs", page)))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
