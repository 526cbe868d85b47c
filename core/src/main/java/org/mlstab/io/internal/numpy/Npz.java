package org.mlstab.io.internal.numpy;

import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.internal.NamedArrays;
import org.mlstab.io.internal.StoredMatrix;
import org.mlstab.io.internal.Triplets;
import org.mlstab.io.internal.binary.BinaryMatrix;
import org.mlstab.io.internal.binary.NumberArray;
import org.mlstab.io.internal.binary.NumberReader;
import org.mlstab.io.internal.binary.Scalars;
import org.mlstab.io.internal.source.Source;
import org.mlstab.io.internal.source.Zip;
import org.mlstab.io.internal.text.Lines;

/** Lists a .npz file: the arrays of numpy.savez, or the sparse matrix of scipy.sparse.save_npz. */
public final class Npz {
  private static final String EXTENSION = ".npy";

  private final Source source;

  /** What is not part of a sparse matrix remains here. */
  private final Map<String, Npy> members = new LinkedHashMap<>();

  private Npz(Source source) {
    this.source = source;
  }

  public static boolean matches(Zip zip) {
    return !zip.names.isEmpty() && zip.names.stream().allMatch(name -> name.endsWith(EXTENSION));
  }

  public static NamedArrays list(Zip zip) throws IOException {
    Npz npz = new Npz(zip.source);
    for (String path : zip.names) {
      if (path.endsWith(EXTENSION)) {
        String name = path.substring(0, path.length() - EXTENSION.length());
        Source member = zip.member(path, name);
        try (InputStream in = member.open()) {
          npz.members.put(name, Npy.header(member, in));
        }
      }
    }
    NamedArrays arrays = new NamedArrays(zip.source);
    if (npz.has("data")
        && (npz.has("indptr") || (npz.has("shape") && (npz.has("format") || npz.has("row"))))) {
      arrays.add("A", npz.sparse());
    }
    for (Map.Entry<String, Npy> member : npz.members.entrySet()) {
      try {
        if (!member.getValue().isText()) {
          arrays.add(member.getKey(), member.getValue().dense());
        }
      } catch (MatrixFormatException e) {
        arrays.addFault(member.getKey(), e);
      }
    }
    return arrays;
  }

  private StoredMatrix sparse() throws IOException {
    if (!has("format") && has("indptr")) {
      throw source.refusal(
          0,
          "the file has data, indices and indptr, but does not say whether they are CSR or CSC;"
              + " write it with scipy.sparse.save_npz('a.npz', A)");
    }
    String format = has("format") ? take("format").text() : "coo";
    NumberArray sizes = take("shape").integers();
    if (sizes.count() != 2) {
      throw source.refusal(
          0,
          "the sparse array has "
              + sizes.count()
              + " dimensions; for a vector, save b.toarray() with numpy.save");
    }
    long rows;
    long columns;
    try (NumberReader reader = sizes.open()) {
      rows = reader.nextInteger();
      columns = reader.nextInteger();
      reader.finish();
    }
    members.remove("_is_array");
    Npy data = take("data");
    int dimensions = format.equals("bsr") ? 3 : format.equals("dia") ? 2 : 1;
    if (data.shape.length != dimensions) {
      throw data.source.refusal(
          0, "the array's shape does not suit the layout " + Lines.quote(format));
    }
    return switch (format) {
      case "csr", "csc", "bsr" ->
          new CompressedLayout(
              source,
              rows,
              columns,
              data,
              integers("indptr"),
              integers("indices"),
              format.equals("csc"));
      case "coo" -> coordinates(rows, columns, data.numbers());
      case "dia" -> new DiagonalLayout(source, rows, columns, data, integers("offsets"));
      default ->
          throw source.refusal(
              0, "the sparse layout " + Lines.quote(format) + " is not one of SciPy's");
    };
  }

  private StoredMatrix coordinates(long rowCount, long columnCount, NumberArray data)
      throws MatrixFormatException {
    NumberArray row = integers("row");
    NumberArray column = integers("col");
    if (row.count() != data.count() || column.count() != data.count()) {
      throw source.refusal(0, "the arrays row, col and data differ in length");
    }
    return new BinaryMatrix(source, rowCount, columnCount, data) {
      @Override
      protected <T> void place(NumberReader reader, Scalars<T> scalars, Triplets<T> into)
          throws IOException {
        try (NumberReader i = row.open();
            NumberReader j = column.open()) {
          for (int k = 0; k < entries; k++) {
            into.add(
                i.nextIndex(rows, "row index"),
                j.nextIndex(columns, "column index"),
                reader.nextValue(scalars));
          }
          i.finish();
          j.finish();
        }
      }
    };
  }

  private boolean has(String name) {
    return members.containsKey(name);
  }

  private NumberArray integers(String name) throws MatrixFormatException {
    return take(name).integers();
  }

  private Npy take(String name) throws MatrixFormatException {
    Npy member = members.remove(name);
    if (member == null) {
      throw source.refusal(0, "the sparse matrix lacks its array '" + name + "'");
    }
    return member;
  }
}
