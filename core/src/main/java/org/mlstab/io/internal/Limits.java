package org.mlstab.io.internal;

/** The most that a file may hold; docs/formats.md lists the same figures. */
public final class Limits {
  /** Rows or columns. Twice this, for interleaved complex parts, still indexes an array. */
  public static final int ORDER = 1_000_000_000;

  /** Stored entries, after mirroring. */
  public static final int ENTRIES = 1_000_000_000;

  /** Bytes in a line. */
  public static final int LINE = 1 << 20;

  /** Digits before the exponent. */
  public static final int DIGITS = 100_000;

  /** Characters in a number. */
  public static final int TOKEN = DIGITS + 100;

  /** The size of a decimal exponent. */
  public static final int EXPONENT = 100_000;

  /** Characters of comment that are kept; the rest is skipped. */
  public static final int COMMENTS = 1 << 16;

  /** Members of an archive, or arrays in a file. */
  public static final int MEMBERS = 10_000;

  private Limits() {}
}
