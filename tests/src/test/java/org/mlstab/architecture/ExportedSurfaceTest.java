package org.mlstab.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.module.ModuleDescriptor;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mlstab.kernel.Csr;

class ExportedSurfaceTest {
  static final Set<String> EXPORTED =
      Library.MODULES.stream()
          .flatMap(module -> module.exports().stream())
          .filter(export -> !export.isQualified())
          .map(ModuleDescriptor.Exports::source)
          .collect(Collectors.toSet());

  @Test
  void noInternalPackageIsExported() {
    assertThat(EXPORTED)
        .contains("org.mlstab.solve")
        .noneMatch(name -> name.contains(".internal") || name.contains(".kernel"));
  }

  @Test
  void exportedSignaturesNameOnlyWhatUsersCanSee() {
    assertThat(
            Library.CLASSES.stream()
                .filter(ExportedSurfaceTest::isExported)
                .flatMap(ExportedSurfaceTest::leaks))
        .isEmpty();
  }

  @Test
  void leaksAreFoundInsideTypeArguments() {
    assertThat(leaks(new ClassFileImporter().importClass(Leaky.class)))
        .containsExactlyInAnyOrder("Leaky names ImmutableList", "Leaky names Csr");
  }

  private static Stream<String> leaks(JavaClass type) {
    return Signatures.typesIn(type, ExportedSurfaceTest::isAccessible)
        .flatMap(named -> named.getAllInvolvedRawTypes().stream())
        .filter(named -> !named.isPrimitive() && !isExported(named))
        .filter(
            named ->
                !named.getPackageName().matches("(java|org\\.apache\\.commons\\.numbers)\\..*"))
        .map(named -> type.getSimpleName() + " names " + named.getSimpleName())
        .distinct();
  }

  private static boolean isExported(JavaClass type) {
    return EXPORTED.contains(type.getPackageName())
        && isAccessible(type)
        && type.getEnclosingClass().map(ExportedSurfaceTest::isExported).orElse(true);
  }

  private static boolean isAccessible(HasModifiers element) {
    Set<JavaModifier> modifiers = element.getModifiers();
    return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
  }

  interface Leaky {
    Optional<ImmutableList<String>> names(List<Csr[]> patterns);
  }
}
