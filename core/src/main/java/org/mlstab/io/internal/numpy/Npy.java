package org.mlstab.io.internal.numpy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.internal.StoredMatrix;
import org.mlstab.io.internal.binary.DenseArray;
import org.mlstab.io.internal.binary.NumberArray;
import org.mlstab.io.internal.binary.NumberReader;
import org.mlstab.io.internal.binary.NumberType;
import org.mlstab.io.internal.source.Source;
import org.mlstab.io.internal.text.Lines;

/** The header of a .npy file. It is matched as text, and nothing in the file is ever run. */
public final class Npy {
  public static final String MAGIC = "\223NUMPY";

  private static final int LONGEST_HEADER = 1 << 16;
  private static final Pattern TYPE =
      Pattern.compile("'descr':\\s*+'([<>|=]?)(\\w)(\\d{0,4})[^']*+'");
  private static final Pattern ORDER = Pattern.compile("'fortran_order':\\s*+(True|False)");
  private static final Pattern SHAPE = Pattern.compile("'shape':\\s*+\\(([\\d\\sL,]{0,400})\\)");

  final Source source;
  final long[] shape;
  final boolean fortranOrder;

  private final long offset;
  private final char letter;
  private final int size;
  private final ByteOrder order;

  private Npy(Source source, long offset, String header) throws MatrixFormatException {
    Matcher type = TYPE.matcher(header);
    Matcher layout = ORDER.matcher(header);
    Matcher sizes = SHAPE.matcher(header);
    boolean record = header.contains("'descr': [");
    if (!(record || type.find()) || !layout.find() || !sizes.find()) {
      throw source.refusal(0, "the NumPy header is damaged: " + Lines.quote(header.strip()));
    }
    this.source = source;
    this.offset = offset;
    letter = record ? 'V' : type.group(2).charAt(0);
    size = record || type.group(3).isEmpty() ? 0 : Integer.parseInt(type.group(3));
    order = !record && type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    fortranOrder = layout.group(1).equals("True");
    shape =
        Arrays.stream(sizes.group(1).split("\\D+"))
            .filter(digits -> !digits.isEmpty())
            .mapToLong(digits -> (long) Double.parseDouble(digits))
            .toArray();
  }

  /** Reads the header from the start of a stream. */
  public static Npy header(Source source, InputStream in) throws IOException {
    try {
      byte[] start = in.readNBytes(8);
      if (start.length < 8 || !new String(start, StandardCharsets.ISO_8859_1).startsWith(MAGIC)) {
        throw source.refusal(0, "this is not a whole NumPy array");
      }
      int width = start[6] == 1 ? 2 : 4;
      int length =
          ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(width), 4))
              .order(ByteOrder.LITTLE_ENDIAN)
              .getInt();
      if (start[6] < 1 || start[6] > 3 || length < 0 || length > LONGEST_HEADER) {
        throw source.refusal(0, "the NumPy header is damaged, or of a version after 3");
      }
      byte[] text = in.readNBytes(length);
      if (text.length < length || length == 0) {
        throw source.refusal(0, "the file ends inside its NumPy header: it is truncated");
      }
      return new Npy(source, 8L + width + length, new String(text, StandardCharsets.ISO_8859_1));
    } catch (IOException | RuntimeException e) {
      throw source.unreadable(e);
    }
  }

  /** Returns the array as a matrix; one dimension makes a column. */
  public StoredMatrix dense() throws MatrixFormatException {
    NumberArray numbers = numbers();
    if (shape.length > 2) {
      throw source.refusal(
          0, "the array has " + shape.length + " dimensions; for a vector, save b.ravel()");
    }
    return new DenseArray(
        shape.length > 0 ? shape[0] : 1, shape.length > 1 ? shape[1] : 1, numbers, fortranOrder);
  }

  boolean isText() {
    return letter == 'S' || letter == 'U';
  }

  /** Returns a short ASCII string. */
  String text() throws IOException {
    NumberType type = new NumberType(NumberType.Kind.UNSIGNED, letter == 'U' ? 4 : 1, order);
    StringBuilder text = new StringBuilder();
    try (NumberReader reader = new NumberArray(source, offset, size, type, true).open()) {
      for (int k = 0; k < size; k++) {
        text.append((char) reader.nextInteger());
      }
    }
    return text.toString();
  }

  NumberArray integers() throws MatrixFormatException {
    NumberArray numbers = numbers();
    if (!numbers.type().isInteger()) {
      throw source.refusal(0, "the array must hold integers");
    }
    return numbers;
  }

  NumberArray numbers() throws MatrixFormatException {
    double count = 1;
    for (long extent : shape) {
      count *= (double) extent;
    }
    return new NumberArray(source, offset, (long) Math.min(count, 1e17), type(), true);
  }

  private NumberType type() throws MatrixFormatException {
    if (letter == 'O') {
      throw source.refusal(
          0,
          "the array holds pickled Python objects, which are never loaded; write a sparse matrix"
              + " with scipy.sparse.save_npz('a.npz', A), and b with numpy.save('a_b.npy', b)");
    }
    NumberType.Kind kind =
        switch (letter) {
          case 'i' -> NumberType.Kind.SIGNED;
          case 'u', 'b' -> NumberType.Kind.UNSIGNED;
          case 'f' -> NumberType.Kind.REAL;
          case 'c' -> NumberType.Kind.COMPLEX;
          default -> throw source.refusal(0, "the array holds text, dates or records, not numbers");
        };
    int bytes = letter == 'c' ? size / 2 : size;
    NumberType type = new NumberType(kind, bytes, order);
    if (Integer.bitCount(size) != 1 || bytes > 8 || (bytes < 2 && !type.isInteger())) {
      throw source.refusal(
          0,
          "NumPy's type %c%s is not read, as its layout depends on the machine; save a.astype(%s)"
              .formatted(letter, size, letter == 'c' ? "complex" : "float"));
    }
    return type;
  }
}
