package org.mlstab.cli.options;

import org.mlstab.io.TextColumns;
import picocli.CommandLine.Option;

/** The option that settles what a table of vectors with no header means. */
public final class ColumnsOption {
  @Option(
      names = "--columns",
      paramLabel = "KIND",
      order = 3,
      description =
          "What the columns of a text file of vectors are: separate vectors, complex pairs, indexed (row numbers first), or auto (the default).")
  String kind = "auto";

  public TextColumns meaning() {
    return ValueText.choice("--columns", kind, TextColumns.values());
  }
}
