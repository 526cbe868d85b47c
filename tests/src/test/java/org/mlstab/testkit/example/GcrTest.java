package org.mlstab.testkit.example;

import org.apache.commons.numbers.complex.Complex;
import org.mlstab.algebra.Field;
import org.mlstab.complex.ComplexField;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Method;
import org.mlstab.testkit.MethodConformance;

class GcrTest implements MethodConformance<Complex> {
  @Override
  public Field<Complex> field() {
    return ComplexField.get();
  }

  @Override
  public KrylovMethod method() {
    return new Gcr();
  }

  @Override
  public KrylovMethod claims() {
    return Method.GMRES;
  }
}
