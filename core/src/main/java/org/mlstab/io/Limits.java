package org.mlstab.io;

/** The most that a file may hold; docs/formats.md lists the same figures. */
final class Limits {
  /** Rows or columns. Twice this, for interleaved complex parts, still indexes an array. */
  static final int ORDER = 1_000_000_000;

  /** Stored entries, after mirroring. */
  static final int ENTRIES = 1_000_000_000;

  /** Bytes in a line. */
  static final int LINE = 1 << 20;

  /** Digits before the exponent. */
  static final int DIGITS = 100_000;

  /** Characters in a number. */
  static final int TOKEN = DIGITS + 100;

  /** The size of a decimal exponent. */
  static final int EXPONENT = 100_000;

  /** Characters of comment that are kept; the rest is skipped. */
  static final int COMMENTS = 1 << 16;

  private Limits() {}
}
