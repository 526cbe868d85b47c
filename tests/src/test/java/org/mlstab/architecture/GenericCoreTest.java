package org.mlstab.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaType;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.mlstab.real.DoubleField;

class GenericCoreTest {
  /** Plain doubles serve for times and ratios, so only a type argument betrays a scalar. */
  private static final Pattern BOXED_SCALARS =
      Pattern.compile("org\\.mlstab\\.[\\w.$]+<java\\.lang\\.(Double|Float)>");

  @Test
  void coreUsesNoNumberClass() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.math..",
            "org.apache.commons.numbers..",
            "org.mlstab.real..",
            "org.mlstab.complex..",
            "org.mlstab.decimal..")
        .check(Library.CORE);
  }

  @Test
  void coreFixesNoScalarToDouble() {
    assertThat(Library.CORE.stream().filter(GenericCoreTest::fixesItsScalar)).isEmpty();
    assertThat(fixesItsScalar(Library.CLASSES.get(DoubleField.class))).isTrue();
  }

  private static boolean fixesItsScalar(JavaClass type) {
    return Signatures.typesIn(type, member -> true)
        .map(JavaType::getName)
        .anyMatch(BOXED_SCALARS.asPredicate());
  }
}
