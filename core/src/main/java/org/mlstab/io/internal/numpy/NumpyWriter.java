package org.mlstab.io.internal.numpy;

import com.google.common.io.LittleEndianDataOutputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.function.IntUnaryOperator;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.mlstab.io.internal.binary.Doubles;
import org.mlstab.sparse.SparseMatrix;

/** Writes doubles as numpy.save, numpy.savez_compressed and scipy.sparse.save_npz do. */
public final class NumpyWriter {
  private static final int ALIGNMENT = 64;
  private static final int PREAMBLE = 10;

  private NumpyWriter() {}

  /** Writes a .npy file; a single column gets one dimension. */
  public static void array(Doubles<?> values, OutputStream stream) throws IOException {
    boolean complex = values.field().isComplex();
    boolean flat = values.columns == 1;
    String shape = values.rows + (flat ? "," : ", " + values.columns);
    LittleEndianDataOutputStream out = header(complex ? "<c16" : "<f8", !flat, shape, stream);
    values.write(true, complex, out);
    out.flush();
  }

  /** Writes a .npz file of one array. */
  public static void archive(String name, Doubles<?> values, OutputStream stream)
      throws IOException {
    try (ZipOutputStream zip = zip(stream)) {
      array(values, member(zip, name));
    }
  }

  /** Writes a .npz file in CSR layout, and returns the values that it wrote. */
  public static <T> Doubles<T> sparse(SparseMatrix<T> a, OutputStream stream) throws IOException {
    Doubles<T> values = new Doubles<>(a.field(), a.entries(), 1, j -> a::valueAt);
    try (ZipOutputStream zip = zip(stream)) {
      integers(a.entries(), a::columnAt, member(zip, "indices"));
      integers(a.rows() + 1, a::rowStart, member(zip, "indptr"));
      LittleEndianDataOutputStream format = header("|S3", false, "", member(zip, "format"));
      format.write("csr".getBytes(StandardCharsets.US_ASCII));
      format.flush();
      integers(2, k -> k == 0 ? a.rows() : a.columns(), member(zip, "shape"));
      array(values, member(zip, "data"));
    }
    return values;
  }

  private static ZipOutputStream zip(OutputStream stream) {
    ZipOutputStream zip = new ZipOutputStream(CloseShieldOutputStream.wrap(stream));
    zip.setLevel(Deflater.BEST_SPEED);
    return zip;
  }

  private static OutputStream member(ZipOutputStream zip, String name) throws IOException {
    ZipEntry entry = new ZipEntry(name + ".npy");
    entry.setTimeLocal(LocalDateTime.of(1980, 1, 2, 0, 0)); // The same values give the same bytes.
    zip.putNextEntry(entry);
    return zip;
  }

  private static void integers(int count, IntUnaryOperator value, OutputStream stream)
      throws IOException {
    LittleEndianDataOutputStream out = header("<i4", false, count + ",", stream);
    for (int k = 0; k < count; k++) {
      out.writeInt(value.applyAsInt(k));
    }
    out.flush();
  }

  private static LittleEndianDataOutputStream header(
      String type, boolean fortranOrder, String shape, OutputStream stream) throws IOException {
    String text =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }"
            .formatted(type, fortranOrder ? "True" : "False", shape);
    text += " ".repeat(Math.floorMod(-(PREAMBLE + text.length() + 1), ALIGNMENT)) + "\n";
    LittleEndianDataOutputStream out =
        new LittleEndianDataOutputStream(new BufferedOutputStream(stream));
    out.write((Npy.MAGIC + "\1\0").getBytes(StandardCharsets.ISO_8859_1));
    out.writeShort(text.length());
    out.write(text.getBytes(StandardCharsets.US_ASCII));
    return out;
  }
}
