package org.mlstab.architecture;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Lists the types that a class's declarations name. */
final class Signatures {
  private Signatures() {}

  /** Returns the supertypes, and the types in the signatures of the chosen members. */
  static Stream<JavaType> typesIn(JavaClass type, Predicate<JavaMember> chosen) {
    List<JavaType> types = new ArrayList<>(type.getInterfaces());
    type.getSuperclass().ifPresent(types::add);
    types.addAll(type.getTypeParameters());
    type.getFields().stream().filter(chosen).map(JavaField::getType).forEach(types::add);
    type.getCodeUnits().stream().filter(chosen).map(Signatures::typesIn).forEach(types::addAll);
    return types.stream();
  }

  private static Collection<JavaType> typesIn(JavaCodeUnit method) {
    List<JavaType> types = new ArrayList<>(method.getParameterTypes());
    types.add(method.getReturnType());
    types.addAll(method.getTypeParameters());
    types.addAll(method.getExceptionTypes());
    return types;
  }
}
