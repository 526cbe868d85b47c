package org.mlstab.mpi;

import com.google.common.base.Ascii;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * How one rank left a stretch of collective work.
 *
 * @param completed how many collective operations it finished
 * @param closing whether it is closing the communicator
 */
record Report(int rank, long completed, Kind kind, boolean closing, String message) {
  private static final int LONGEST_MESSAGE = 8000;

  /** From the most telling account of a failure to the least. */
  enum Kind {
    FAILED,
    /** The solvers raise some errors on all ranks, of which only one knows the details. */
    FAILED_WITH_ANOTHER,
    FINISHED,
    /** It was waiting for a rank that had left. */
    STRANDED
  }

  static Report failure(int rank, long completed, Throwable thrown) {
    String text = thrown.getMessage();
    String message =
        thrown instanceof OutOfMemoryError
            ? "out of memory (" + text + ")"
            : text == null || thrown instanceof Error ? thrown.toString() : text;
    // By its words, since a caller may have wrapped the exception. ReportTest holds core to them.
    Kind kind = message.contains("another process") ? Kind.FAILED_WITH_ANOTHER : Kind.FAILED;
    return new Report(
        rank, completed, kind, false, Ascii.truncate(message, LONGEST_MESSAGE, "..."));
  }

  /** Sums up the reports as one, which is {@code FINISHED} only if the ranks finished in step. */
  static Report verdict(List<Report> reports) {
    Report first =
        Collections.min(
            reports,
            Comparator.comparing(Report::kind)
                .thenComparingLong(Report::completed)
                .thenComparingInt(Report::rank));
    boolean closing = reports.stream().anyMatch(Report::closing);
    if (first.hasFailed()) {
      return new Report(first.rank, first.completed, Kind.FAILED, closing, first.message);
    }
    boolean inStep =
        reports.stream()
            .allMatch(
                r ->
                    r.kind == Kind.FINISHED
                        && r.completed == first.completed
                        && r.closing == closing);
    return inStep
        ? first
        : new Report(
            first.rank,
            first.completed,
            Kind.FAILED,
            closing,
            "rank " + first.rank + " left while other ranks still had collective work to do");
  }

  static Report read(Packet in) {
    return new Report(
        in.getInt(), in.getLong(), Kind.values()[in.getInt()], in.getInt() != 0, in.getText());
  }

  Packet write(Packet out) {
    out.putInt(rank).putLong(completed).putInt(kind.ordinal());
    return out.putInt(closing ? 1 : 0).putText(message);
  }

  boolean hasFailed() {
    return kind == Kind.FAILED || kind == Kind.FAILED_WITH_ANOTHER;
  }
}
