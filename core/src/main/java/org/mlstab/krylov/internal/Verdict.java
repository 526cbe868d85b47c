package org.mlstab.krylov.internal;

import org.mlstab.krylov.Status;

/** A status and its cause in words. */
public record Verdict(Status status, String reason) {}
