package org.mlstab.krylov;

import java.util.ArrayList;
import java.util.List;
import org.mlstab.krylov.internal.methods.BiCgStabL;
import org.mlstab.krylov.internal.methods.Cocr;
import org.mlstab.krylov.internal.methods.ConjugateGradients;
import org.mlstab.krylov.internal.methods.FlexibleGmres;
import org.mlstab.krylov.internal.methods.GpBiCg;
import org.mlstab.krylov.internal.methods.Tfqmr;

/** The built-in methods beyond the constants of {@link Method}. Each uses only the exported API. */
public final class Methods {
  /**
   * BiCGStab(l) of Sleijpen and Fokkema, with l = n; by default 2, which is also called BiCGStab2.
   * A step takes two products, and every l-th minimises over a polynomial of degree l.
   */
  public static final KrylovMethod BICGSTAB_L = new BiCgStabL();

  /** Zhang's GPBi-CG, which minimises over two parameters in each step of two products. */
  public static final KrylovMethod GPBICG = new GpBiCg();

  /** Freund's transpose-free QMR. A step takes one product. */
  public static final KrylovMethod TFQMR = new Tfqmr();

  /** Saad's flexible GMRES, restarted every n steps (30). M⁻¹ may differ at every use. */
  public static final KrylovMethod FGMRES = new FlexibleGmres();

  /** Conjugate gradients, for Hermitian positive definite systems. It refuses a non-Hermitian A. */
  public static final KrylovMethod CG = new ConjugateGradients();

  /** COCR of Sogabe and Zhang, for real or complex systems with Aᵀ = A. It refuses any other. */
  public static final KrylovMethod COCR = new Cocr();

  private Methods() {}

  /** Returns every built-in method, the constants first. Later releases may add more. */
  public static List<KrylovMethod> all() {
    List<KrylovMethod> all = new ArrayList<>(List.of(Method.values()));
    all.addAll(List.of(BICGSTAB_L, GPBICG, TFQMR, FGMRES, CG, COCR));
    return List.copyOf(all);
  }
}
