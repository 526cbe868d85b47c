package org.mlstab.io.internal.text;

import java.util.Locale;

/** Names the usual reasons why a token is not a number. */
final class NotANumber {
  private NotANumber() {}

  static String explain(byte[] text, int from, Lines lines) {
    int to = Lines.tokenEnd(text, from);
    String token = Lines.decode(text, from, Math.min(to, from + 200)).toLowerCase(Locale.ROOT);
    String quoted = Lines.quote(Lines.decode(text, from, to));
    if (token.matches("[+-]?([qs]?nan.*|na|inf|infinity|1\\.#.*)")) {
      return quoted + " is not a finite number: NaN and infinity are refused";
    }
    if (token.startsWith("#")) {
      return quoted + " is a spreadsheet's error, not a number";
    }
    if (token.matches("\\(.*|.*\\d[ij]") && text == lines.text) {
      return quoted + " is not a number; write a complex value as two numbers with a blank between";
    }
    if (token.contains(",")) {
      return quoted
          + " holds a comma; write a decimal point, not a decimal comma, and separate numbers by"
          + " blanks";
    }
    if (token.matches("\\*+")) {
      return quoted + " is what Fortran writes when a number overflows its field";
    }
    int foreign = token.codePoints().filter(c -> c < ' ' || c > '~').findFirst().orElse(-1);
    if (foreign >= 0) {
      return quoted
          + String.format(
              Locale.ROOT, " holds the character U+%04X, which is no part of a number", foreign);
    }
    lines.position = text == lines.text ? to : lines.position;
    return quoted + " is not a number" + Integers.cutShort(lines);
  }
}
