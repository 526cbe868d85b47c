package org.mlstab.mpi;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a rank from waiting for one that will never answer.
 *
 * <p>Every rank counts the collective operations that it completes. A rank that leaves, by failing
 * or by finishing, reports its count to rank 0, which announces the lowest. A rank that is waiting
 * in an operation past that count is stranded, and throws. With all reports in, rank 0 announces
 * one verdict. While all goes well, the only messages are those at the end.
 */
final class Supervisor {
  private static final int LIMIT = 0;
  private static final int REPORT = 1;
  private static final int VERDICT = 2;
  private static final int ABORT_CODE = 2;
  private static final long GRACE_NANOS =
      TimeUnit.MILLISECONDS.toNanos(Long.getLong("mlstab.mpi.graceMillis", 10_000));

  private final Link link;
  private final Transfers outgoing;
  private final Transfers incoming;
  private final Packet inbox = new Packet();

  /** Rank 0 holds everyone's, the others their own. */
  private final List<Report> reports = new ArrayList<>();

  private @Nullable Report verdict;
  private long completed;
  private long limit = Long.MAX_VALUE;
  private boolean stranded;
  private boolean closed;
  private boolean failureKnown;
  private long failureTime;

  Supervisor(Link link) {
    this.link = link;
    outgoing = new Transfers(link);
    incoming = new Transfers(link);
  }

  /** Refuses to start a collective operation that could not finish. */
  void enter() {
    checkOpen();
    if (stranded) {
      throw strandedException();
    }
  }

  void checkOpen() {
    checkState(!closed, "the communicator has been closed");
    link.checkThread();
  }

  /** Returns whether any rank has closed the communicator. */
  boolean isClosed() {
    return closed;
  }

  /** Waits within a collective operation. */
  void await(BooleanSupplier done) {
    Polling.until(done, this::checkPartners);
  }

  /** Waits for a message of any length to arrive, and starts receiving it. */
  Link.Envelope receive(Transfers transfers, Packet into, int from, int tag) {
    Link.Envelope[] arrived = new Link.Envelope[1];
    await(() -> (arrived[0] = link.probe(from, tag)) != null);
    transfers.receive(into, arrived[0]);
    return arrived[0];
  }

  /** Counts a collective operation as completed. */
  void leave() {
    completed++;
  }

  /**
   * Meets the other ranks, wherever they are.
   *
   * @param thrown why this rank stopped, if it failed
   * @throws MpiException on every rank, unless all finished in step
   */
  void settle(@Nullable Throwable thrown, boolean closing) {
    Report.Kind kind = stranded ? Report.Kind.STRANDED : Report.Kind.FINISHED;
    Report own =
        thrown == null || stranded
            ? new Report(link.rank, completed, kind, closing, "")
            : Report.failure(link.rank, completed, thrown);
    Report agreed;
    try {
      agreed = agree(own);
    } catch (MpiException | OutOfMemoryError broken) {
      throw abort(own.hasFailed() ? own : Report.failure(link.rank, completed, broken));
    }
    reports.clear();
    verdict = null;
    completed = 0;
    limit = Long.MAX_VALUE;
    stranded = false;
    failureKnown = false;
    closed = agreed.closing();
    if (agreed.hasFailed()) {
      throw new MpiException(agreed.message(), agreed.rank(), own.hasFailed() ? thrown : null);
    }
  }

  private Report agree(Report own) {
    accept(own);
    if (link.rank != 0) {
      outgoing.send(own.write(new Packet().putInt(REPORT)), 0, Link.CONTROL);
    }
    Polling.until(
        () -> {
          listen();
          return link.rank == 0 ? reports.size() == link.size : verdict != null;
        },
        this::abortAfterGrace);
    Report agreed = link.rank == 0 ? Report.verdict(reports) : requireNonNull(verdict);
    if (link.rank == 0) {
      announce(agreed.write(new Packet().putInt(VERDICT)));
    }
    Polling.until(outgoing::test, () -> {});
    if (agreed.hasFailed() || agreed.closing()) {
      link.reset();
    }
    return agreed;
  }

  private void checkPartners() {
    listen();
    if (completed >= limit) {
      stranded = true;
      throw strandedException();
    }
    abortAfterGrace();
  }

  private static MpiException strandedException() {
    return new MpiException("another rank has failed or left, so this one cannot go on");
  }

  private void listen() {
    while (verdict == null) {
      Link.Envelope message = link.probe(Link.ANY, Link.CONTROL);
      if (message == null) {
        return;
      }
      incoming.receive(inbox, message);
      Polling.until(incoming::test, () -> {});
      switch (inbox.getInt()) {
        case LIMIT -> limit = inbox.getLong();
        case REPORT -> accept(Report.read(inbox));
        default -> verdict = Report.read(inbox);
      }
    }
  }

  private void accept(Report report) {
    reports.add(report);
    if (report.hasFailed() && !failureKnown) {
      failureKnown = true;
      failureTime = System.nanoTime();
    }
    if (link.rank == 0 && report.completed() < limit) {
      limit = report.completed();
      announce(new Packet().putInt(LIMIT).putLong(limit));
    }
  }

  private void announce(Packet message) {
    for (int to = 1; to < link.size; to++) {
      outgoing.send(message, to, Link.CONTROL);
    }
  }

  /** A rank may be busy for hours, or blocked in the host's own MPI calls. */
  private void abortAfterGrace() {
    // Higher ranks wait longer, so that one speaks and the rest are ended by it.
    double grace = GRACE_NANOS * (1 + Math.log1p(link.rank));
    if (failureKnown && System.nanoTime() - failureTime > grace) {
      throw abort(Report.verdict(reports));
    }
  }

  private AssertionError abort(Report cause) {
    System.err.println("mlstab: rank " + cause.rank() + " failed: " + cause.message());
    // A launcher drops the output that it has not yet forwarded.
    Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(200));
    Calls.abort(link.handle, ABORT_CODE);
    Runtime.getRuntime().halt(ABORT_CODE);
    return new AssertionError("the process outlived its halt");
  }
}
