package org.mlstab.testkit.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.testkit.FieldConformance;

class FloatFieldTest implements FieldConformance<Float> {
  @Override
  public Field<Float> field() {
    return new FloatField();
  }

  @Test
  void solvesConvectionAndDiffusion() {
    SparseMatrix<Float> a = ModelProblems.convdiff(10, "0.5").matrix(field());
    Vector<Float> b = a.times(a.space().ones());
    Vector<Float> x = Solver.mlBiCGStab(4).tolerance(1e-5).solve(a, b).orThrow();
    assertEquals(1f, x.get(0), 1e-3f);
  }
}
