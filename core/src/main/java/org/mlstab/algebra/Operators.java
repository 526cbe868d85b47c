package org.mlstab.algebra;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Builds operators from others, without entries. A result has an adjoint if its parts have, and may
 * be shared between threads if they may. For stored matrices, the methods of {@code SparseMatrix}
 * give a stored result, from which a preconditioner can be built.
 */
public final class Operators {
  private Operators() {}

  /** Returns A + β·B. */
  public static <T> LinearOperator<T> sum(LinearOperator<T> a, T beta, LinearOperator<T> b) {
    requireNonNull(beta);
    Scratch<T> scratch = new Scratch<>();
    LinearOperator<T> forward =
        (x, y) -> {
          a.apply(x, y);
          scratch.use(
              y.space(),
              term -> {
                b.apply(x, term);
                y.addScaled(beta, term);
              });
        };
    LinearOperator<T> backward =
        (x, y) -> {
          a.applyAdjoint(x, y);
          scratch.use(
              y.space(),
              term -> {
                b.applyAdjoint(x, term);
                y.addScaled(y.space().field().conjugate(beta), term);
              });
        };
    return a.hasAdjoint() && b.hasAdjoint()
        ? LinearOperator.withAdjoint(forward, backward)
        : forward;
  }

  /** Returns A + σ·I. */
  public static <T> LinearOperator<T> shifted(LinearOperator<T> a, T sigma) {
    requireNonNull(sigma);
    return followedBy(
        a,
        (x, y) -> y.addScaled(sigma, x),
        (x, y) -> y.addScaled(y.space().field().conjugate(sigma), x));
  }

  /** Returns α·A. */
  public static <T> LinearOperator<T> scaled(T alpha, LinearOperator<T> a) {
    requireNonNull(alpha);
    return followedBy(
        a, (x, y) -> y.scale(alpha), (x, y) -> y.scale(y.space().field().conjugate(alpha)));
  }

  /** Returns A·B, which applies B first, for square operators. */
  public static <T> LinearOperator<T> product(LinearOperator<T> a, LinearOperator<T> b) {
    return product(a, b, Vector::space);
  }

  /** Returns A·B for operators of any shape, given the space of B·x. */
  public static <T> LinearOperator<T> product(
      LinearOperator<T> a, LinearOperator<T> b, VectorSpace<T> between) {
    requireNonNull(between);
    return product(a, b, (Vector<T> y) -> between);
  }

  private static <T> LinearOperator<T> product(
      LinearOperator<T> a, LinearOperator<T> b, Function<Vector<T>, VectorSpace<T>> between) {
    Scratch<T> scratch = new Scratch<>();
    LinearOperator<T> forward =
        (x, y) ->
            scratch.use(
                between.apply(y),
                middle -> {
                  b.apply(x, middle);
                  a.apply(middle, y);
                });
    LinearOperator<T> backward =
        (x, y) ->
            scratch.use(
                between.apply(y),
                middle -> {
                  a.applyAdjoint(x, middle);
                  b.applyAdjoint(middle, y);
                });
    return a.hasAdjoint() && b.hasAdjoint()
        ? LinearOperator.withAdjoint(forward, backward)
        : forward;
  }

  /**
   * Returns Aᴴ, the conjugate transpose.
   *
   * @throws IllegalArgumentException if the operator has no adjoint
   */
  public static <T> LinearOperator<T> adjoint(LinearOperator<T> a) {
    checkArgument(
        a.hasAdjoint(), "the operator has no adjoint; give it one with LinearOperator.withAdjoint");
    return LinearOperator.withAdjoint(a::applyAdjoint, a::apply);
  }

  /**
   * Returns Aᵀ, without conjugation.
   *
   * @throws IllegalArgumentException if the operator has no adjoint
   */
  public static <T> LinearOperator<T> transpose(LinearOperator<T> a) {
    return LinearOperator.withAdjoint(conjugate(adjoint(a)), conjugate(a));
  }

  /** Returns x ↦ conj(A·conj(x)). */
  private static <T> LinearOperator<T> conjugate(LinearOperator<T> a) {
    Scratch<T> scratch = new Scratch<>();
    return (x, y) ->
        scratch.use(
            x.space(),
            conjugated -> {
              conjugated.copyFrom(x);
              conjugated.conjugate();
              a.apply(conjugated, y);
              y.conjugate();
            });
  }

  private static <T> LinearOperator<T> followedBy(
      LinearOperator<T> a,
      BiConsumer<Vector<T>, Vector<T>> afterProduct,
      BiConsumer<Vector<T>, Vector<T>> afterAdjoint) {
    LinearOperator<T> forward =
        (x, y) -> {
          a.apply(x, y);
          afterProduct.accept(x, y);
        };
    LinearOperator<T> backward =
        (x, y) -> {
          a.applyAdjoint(x, y);
          afterAdjoint.accept(x, y);
        };
    return a.hasAdjoint() ? LinearOperator.withAdjoint(forward, backward) : forward;
  }

  /** One vector that is reused between products. A thread that finds it taken makes another. */
  private static final class Scratch<T> {
    private final AtomicReference<@Nullable Vector<T>> idle = new AtomicReference<>();

    @SuppressWarnings("ReferenceEquality") // Fields need not define equality.
    void use(VectorSpace<T> space, Consumer<Vector<T>> work) {
      Vector<T> kept = idle.getAndSet(null);
      boolean fits =
          kept != null
              && kept.size() == space.size()
              && kept.space().field() == space.field()
              && kept.space().isDistributed() == space.isDistributed();
      Vector<T> vector = fits && kept != null ? kept : space.zeros();
      work.accept(vector);
      idle.set(vector);
    }
  }
}
