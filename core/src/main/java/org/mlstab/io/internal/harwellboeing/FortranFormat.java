package org.mlstab.io.internal.harwellboeing;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.internal.Limits;
import org.mlstab.io.internal.text.Lines;

/**
 * An edit descriptor such as (16I5), (1P,4D20.12) or (3(1X,ES24.16E3)).
 *
 * @param perLine fields on a full line
 * @param offset columns skipped before the first field
 * @param offsetOnce whether only the first line has that offset: Fortran starts each further line
 *     at the inner group of a format
 * @param width columns in a field, with any blanks that are repeated with it
 * @param places decimals implied where a number has no point
 * @param scale the power of ten that divides a number with no exponent
 */
record FortranFormat(
    int perLine, int offset, boolean offsetOnce, int width, int places, int scale) {
  private static final Pattern DESCRIPTOR =
      Pattern.compile(
          "\\((?:(?<offset>\\d{1,3})X,?)?(?:(?<scale>[+-]?\\d{1,3})P,?)?"
              + "(?:(?<groups>\\d{0,4})\\((?:(?<before>\\d{1,3})X,?)?"
              + "(?:(?<innerScale>[+-]?\\d{1,3})P,?)?)?"
              + "(?<repeat>\\d{0,4})(?<letter>ES|EN|[IEDFG])(?<width>\\d{1,5})"
              + "(?:\\.(?<places>\\d{1,5}))?(?:E\\d)?(?:,?(?<after>\\d{1,3})X)?\\)?\\)");

  static FortranFormat parse(String text, Lines lines) throws MatrixFormatException {
    String compact = text.replaceAll("\\s", "").toUpperCase(Locale.ROOT);
    // The control of plus signs matters only on output, and BN is the default.
    Matcher m = DESCRIPTOR.matcher(compact.replaceAll("(?<=[(,])(S[PS]?|BN),", ""));
    if (m.matches()) {
      int perLine = number(m, "groups", 1) * number(m, "repeat", 1);
      int blanks = m.group("groups") == null ? 0 : number(m, "before", 0) + number(m, "after", 0);
      int width = number(m, "width", 0) + blanks;
      boolean whole = m.group("letter").equals("I");
      if (perLine > 0 && width > 0 && (long) perLine * width <= Limits.LINE) {
        return new FortranFormat(
            perLine,
            number(m, "offset", 0),
            m.group("groups") != null,
            width,
            whole ? 0 : number(m, "places", 0),
            whole ? 0 : number(m, "innerScale", number(m, "scale", 0)));
      }
    }
    throw lines.refusal(
        "the Fortran format "
            + Lines.quote(text)
            + " is not one repeated field, as (16I5) or (1P,4E20.12) are");
  }

  /** Returns how many lines so many numbers take. */
  long lines(long count) {
    return (count + perLine - 1) / perLine;
  }

  private static int number(Matcher m, String group, int absent) {
    String digits = m.group(group);
    return digits == null || digits.isEmpty() ? absent : Integer.parseInt(digits);
  }
}
