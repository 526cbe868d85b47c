package org.mlstab.precond.internal;

import java.util.Map;

/**
 * What a built preconditioner tells the automatic choice and the result.
 *
 * @param details words that follow the preconditioner's description, or none
 * @param entries the scalars that it stores in this process
 * @param bytes the heap that it keeps in this process; 0 if unknown
 * @param complete whether it is a factorisation that dropped nothing
 * @param narrow whether it works in a cheaper field than the solve, and so is not exactly linear
 * @param figures numbers for the result, by their names in the JSON
 */
public record InverseFacts(
    String details,
    long entries,
    long bytes,
    boolean complete,
    boolean narrow,
    Map<String, Number> figures) {
  /** Those of an operator that tells nothing. */
  public static final InverseFacts NONE = new InverseFacts("", 0, 0, false, false, Map.of());

  /** Returns those of a factorisation in the solve's own field. */
  public static InverseFacts ofFactors(long entries, boolean complete) {
    return new InverseFacts("", entries, 0, complete, false, Map.of());
  }

  /** Returns these facts for one block among several, whose factors are not those of A. */
  InverseFacts ofBlock() {
    return new InverseFacts(details, entries, bytes, false, narrow, figures);
  }

  /** Returns these facts with one more detail. */
  InverseFacts withDetail(String detail) {
    String all = details.isEmpty() ? detail : details + ", " + detail;
    return new InverseFacts(all, entries, bytes, complete, narrow, figures);
  }
}
