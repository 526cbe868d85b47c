package org.mlstab.adapters;

import static org.assertj.core.api.Assertions.assertThat;

import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;
import org.hipparchus.linear.FieldVector;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.testkit.FieldConformance;

class DfpFieldTest implements FieldConformance<Dfp> {
  private static final DfpField DIGITS = new DfpField(48);

  @Override
  public Field<Dfp> field() {
    return Hipparchus.field(DIGITS);
  }

  @Test
  void solvesToThirtyFiveDigits() {
    SparseMatrix<Dfp> a = ModelProblems.convdiff(3, "0.1").matrix(field());
    FieldVector<Dfp> b = Hipparchus.toFieldVector(a.times(a.space().ones()));
    Vector<Dfp> x =
        Solver.defaults().tolerance(1e-37).solve(a, Hipparchus.vector(field(), b)).orThrow();
    assertThat(x.toList()).allMatch(entry -> entry.subtract(1).abs().getReal() < 1e-35);
  }
}
