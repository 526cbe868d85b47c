package jdk.incubator.vector;

/** A module cannot export an empty package. */
final class Placeholder {}
