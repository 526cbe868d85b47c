package org.mlstab.io.internal.harwellboeing;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.Symmetry;
import org.mlstab.io.internal.Limits;
import org.mlstab.io.internal.StoredMatrix;
import org.mlstab.io.internal.text.Integers;
import org.mlstab.io.internal.text.Lines;

/** Reads the header of a Harwell-Boeing or Rutherford-Boeing file. */
public final class HarwellBoeing {
  private static final Pattern COUNTS =
      Pattern.compile("\\s*+\\+?\\d++(?:\\s++\\+?\\d++){3,4}\\s*");
  private static final Pattern TYPE =
      Pattern.compile("(?i)\\s*([rcpiq][suhzr][ae])(\\s*+[+-]?\\d++(?:\\s++[+-]?\\d++){2,3})\\s*");
  private static final Pattern FORMAT = Pattern.compile("\\([^()]*+(?:\\([^()]*+\\)[^()]*+)?\\)");
  private static final Pattern RIGHT_HAND_SIDES =
      Pattern.compile("(?i)\\s*([fm])([a-z ]{0,2}?)((?:\\s*+\\d++){1,2})\\s*");

  /** Rutherford-Boeing keeps right-hand sides, estimates and solutions in files of their own. */
  private static final Pattern VECTORS =
      Pattern.compile(
          "(?i)\\s*+(?:rhs|est|sln)[rls ]([sd ]) .{0,12}?([rci])((?:\\s++\\d++){2,3})\\s*");

  private HarwellBoeing() {}

  /** Looks for the type line after the title, which may be blank or look like a comment. */
  public static boolean matches(String start) {
    List<String> first =
        start
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !Lines.startsComment(line.charAt(0)))
            .limit(3)
            .toList();
    return first.stream().skip(1).anyMatch(line -> TYPE.matcher(line).matches())
        || first.stream().limit(2).anyMatch(line -> VECTORS.matcher(line).matches())
        || (first.size() > 1
            && !(first.size() > 2 && Character.isDigit(first.get(2).charAt(0)))
            && COUNTS.matcher(first.get(1)).matches()
            && first.get(0).matches(".*[A-Za-z]{3}.*"));
  }

  public static StoredMatrix header(Lines lines) throws IOException {
    String title = "";
    String counts = nextLine(lines).strip();
    long countsLine = lines.number;
    String typeLine = VECTORS.matcher(counts).matches() ? counts : nextLine(lines);
    Matcher supplement = VECTORS.matcher(typeLine);
    if (supplement.matches()) {
      return vectorsHeader(supplement, lines);
    }
    if (!TYPE.matcher(typeLine).matches()) {
      title = counts;
      counts = typeLine;
      countsLine = lines.number;
      typeLine = nextLine(lines);
    }
    if (!COUNTS.matcher(counts).matches()) {
      throw lines.source.refusal(
          countsLine,
          "a Harwell-Boeing header has 4 or 5 line counts here, not "
              + Lines.quote(counts.strip()));
    }
    long[] cards = numbers(counts, lines);
    CompressedColumns matrix = readType(typeLine, lines);
    if (!title.isEmpty()) {
      matrix.comments.add(title);
    }
    List<String> formats = formats(lines);
    if (formats.size() < (matrix.pattern ? 2 : 3)) {
      throw lines.refusal(
          "expected the Fortran formats of the pointers, indices and values, such as (16I5) (16I5) (5E16.8)");
    }
    FortranFormat pointers = FortranFormat.parse(formats.get(0), lines);
    FortranFormat indices = FortranFormat.parse(formats.get(1), lines);
    matrix.setFormats(
        pointers, indices, matrix.pattern ? indices : FortranFormat.parse(formats.get(2), lines));
    if (cards.length > 4 && cards[4] > 0) {
      FortranFormat values = FortranFormat.parse(formats.get(formats.size() - 1), lines);
      CompressedColumns vectors = new CompressedColumns(lines.source, matrix.indent);
      vectors.setFormats(pointers, indices, values);
      readRightHandSides(matrix, vectors, cards[4], lines);
    }
    matrix.headerEnd = lines.number;
    return matrix;
  }

  private static StoredMatrix vectorsHeader(Matcher type, Lines lines) throws IOException {
    CompressedColumns vectors = new CompressedColumns(lines.source, 0);
    vectors.dense = !type.group(1).equalsIgnoreCase("s");
    vectors.complex = type.group(2).equalsIgnoreCase("c");
    long[] sizes = numbers(type.group(3), lines);
    vectors.setShape(sizes[0], sizes[1], lines);
    long count = vectors.dense ? sizes[0] * sizes[1] : sizes[sizes.length - 1];
    vectors.entries = Integers.count(count, Limits.ENTRIES, lines, "entries");
    List<String> formats = formats(lines);
    int last = vectors.dense ? 0 : 2;
    if (formats.size() <= last) {
      throw lines.refusal("expected the Fortran formats of the vectors, such as (5E16.8)");
    }
    vectors.setFormats(
        FortranFormat.parse(formats.get(0), lines),
        FortranFormat.parse(formats.get(last / 2), lines),
        FortranFormat.parse(formats.get(last), lines));
    vectors.headerEnd = lines.number;
    return vectors;
  }

  private static List<String> formats(Lines lines) throws IOException {
    return FORMAT.matcher(nextLine(lines)).results().limit(4).map(match -> match.group()).toList();
  }

  private static CompressedColumns readType(String line, Lines lines) throws MatrixFormatException {
    Matcher m = TYPE.matcher(line);
    if (!m.matches()) {
      throw lines.refusal(
          "a Harwell-Boeing header has a type such as RUA and the rows, columns and entries here, not "
              + Lines.quote(line.strip()));
    }
    String type = m.group(1).toUpperCase(Locale.ROOT);
    if (type.charAt(2) == 'E') {
      throw lines.refusal(
          "type "
              + type
              + " is an elemental (unassembled finite-element) matrix, which is not read; assemble it, or take the Matrix Market version");
    }
    CompressedColumns matrix = new CompressedColumns(lines.source, m.start(1));
    matrix.complex = type.charAt(0) == 'C';
    matrix.pattern = type.charAt(0) == 'P' || type.charAt(0) == 'Q';
    matrix.symmetry =
        switch (type.charAt(1)) {
          case 'S' -> Symmetry.SYMMETRIC;
          case 'H' -> Symmetry.HERMITIAN;
          case 'Z' -> Symmetry.SKEW_SYMMETRIC;
          default -> Symmetry.GENERAL;
        };
    long[] sizes = numbers(m.group(2), lines);
    matrix.setShape(sizes[0], sizes[1], lines);
    matrix.entries = Integers.count(sizes[2], Limits.ENTRIES, lines, "entries");
    return matrix;
  }

  private static void readRightHandSides(
      CompressedColumns matrix, CompressedColumns vectors, long cards, Lines lines)
      throws IOException {
    String line = nextLine(lines);
    Matcher m = RIGHT_HAND_SIDES.matcher(line);
    if (!m.matches()) {
      throw lines.refusal(
          "the header declares right-hand sides, so their type (F or M) and number belong here, not "
              + Lines.quote(line.strip()));
    }
    long[] sizes = numbers(m.group(3), lines);
    vectors.complex = matrix.complex;
    vectors.dense = m.group(1).equalsIgnoreCase("F");
    vectors.setShape(matrix.rows, sizes[0], lines);
    long count = vectors.dense ? vectors.rows * sizes[0] : sizes.length > 1 ? sizes[1] : 0;
    vectors.entries = Integers.count(count, Limits.ENTRIES, lines, "right-hand side entries");
    vectors.headerEnd = lines.number;
    // G and X announce initial guesses and exact solutions, which follow and are skipped.
    int extras = m.group(2).replaceAll("[^GXgx]", "").length();
    if (vectors.columns > 0) {
      matrix.append(vectors, extras, cards);
    }
  }

  private static String nextLine(Lines lines) throws IOException {
    while (lines.next()) {
      String line = lines.rest();
      if (lines.hasToken()) {
        return line;
      }
    }
    throw lines.refusal("the file ends inside its Harwell-Boeing header: it is truncated");
  }

  private static long[] numbers(String text, Lines lines) throws MatrixFormatException {
    String[] tokens = text.strip().split("\\s+", -1);
    long[] numbers = new long[tokens.length];
    for (int k = 0; k < tokens.length; k++) {
      numbers[k] = Integers.parse(tokens[k], lines, "a size");
    }
    return numbers;
  }
}
