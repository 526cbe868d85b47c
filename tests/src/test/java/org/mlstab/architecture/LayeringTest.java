package org.mlstab.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.module.ModuleDescriptor;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LayeringTest {
  @Test
  void coreIsLayered() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("algebra")
        .definedBy("org.mlstab.algebra..")
        .layer("kernel")
        .definedBy("org.mlstab.kernel..")
        .layer("graph")
        .definedBy("org.mlstab.graph..")
        .layer("sparse")
        .definedBy("org.mlstab.sparse..")
        .layer("precond")
        .definedBy("org.mlstab.precond..")
        .layer("krylov")
        .definedBy("org.mlstab.krylov..")
        .layer("io")
        .definedBy("org.mlstab.io..")
        .layer("policy")
        .definedBy("org.mlstab.solve..", "org.mlstab.study..")
        .whereLayer("algebra")
        .mayNotAccessAnyLayer()
        .whereLayer("kernel")
        .mayOnlyAccessLayers("algebra")
        .whereLayer("sparse")
        .mayOnlyAccessLayers("algebra", "kernel")
        .whereLayer("graph")
        .mayOnlyAccessLayers("kernel")
        .whereLayer("precond")
        .mayOnlyAccessLayers("algebra", "kernel", "graph", "sparse")
        .whereLayer("krylov")
        .mayOnlyAccessLayers("algebra", "kernel")
        .whereLayer("io")
        .mayOnlyAccessLayers("algebra", "kernel", "sparse")
        .whereLayer("io")
        .mayNotBeAccessedByAnyLayer()
        .check(Library.CORE);
  }

  @Test
  void methodsKnowNoDriverAndShadowsNoMethod() {
    forbid("krylov.internal.methods", "krylov.internal.driver");
    forbid("krylov.internal.sweep", "krylov.internal.driver", "krylov.internal.methods");
    forbid(
        "krylov.internal.shadows",
        "krylov.internal.driver",
        "krylov.internal.methods",
        "krylov.internal.sweep");
  }

  @Test
  void theChoiceKnowsNeitherSequencesNorRefinement() {
    forbid("solve.internal.choice", "solve.internal.sequence", "solve.internal.refinement");
    forbid("solve.internal.accuracy", "solve.internal.sequence", "solve.internal.refinement");
  }

  @Test
  void factorisationsKnowNoMultigrid() {
    forbid("precond.internal.ilu", "precond.internal.multigrid", "precond.internal.lu");
    forbid(
        "precond.internal.scaling",
        "precond.internal.multigrid",
        "precond.internal.lu",
        "precond.internal.ilu");
  }

  private static void forbid(String from, String... targets) {
    for (String target : targets) {
      noClasses()
          .that()
          .resideInAPackage("org.mlstab." + from + "..")
          .should()
          .dependOnClassesThat()
          .resideInAPackage("org.mlstab." + target + "..")
          .check(Library.CORE);
    }
  }

  @Test
  void topLevelPackagesFormNoCycle() {
    slices().matching("org.mlstab.(*)..").should().beFreeOfCycles().check(Library.CLASSES);
  }

  @Test
  void fieldsKnowNoSolver() {
    noClasses()
        .that()
        .resideInAnyPackage("org.mlstab.real..", "org.mlstab.complex..", "org.mlstab.decimal..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.mlstab.krylov..",
            "org.mlstab.precond..",
            "org.mlstab.solve..",
            "org.mlstab.study..")
        .check(Library.CLASSES);
  }

  @Test
  void theLibraryNeedsNoCommandLineChartsMpiOrBenchmarks() {
    assertThat(Library.MODULES).hasSize(4);
    assertThat(Library.MODULES)
        .flatMap(ModuleDescriptor::requires)
        .filteredOn(
            required ->
                !(required.name().equals("us.hebi.matlab.mat.mfl.core")
                    && required.modifiers().contains(ModuleDescriptor.Requires.Modifier.STATIC)))
        .map(ModuleDescriptor.Requires::name)
        .allMatch(
            name ->
                name.matches(
                        "org\\.mlstab\\.(core|real|complex|decimal)|org\\.apache\\.commons\\..*")
                    || Set.of(
                            "java.base",
                            "java.management",
                            "jdk.incubator.vector",
                            "org.jspecify",
                            "com.google.common",
                            "ch.randelshofer.fastdoubleparser")
                        .contains(name));
  }

  @Test
  void onlyTheMatlabReaderNeedsItsOptionalLibrary() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.matlab\\.Mat(Files|Variable).*")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("us.hebi..", "org.tukaani..")
        .check(Library.CLASSES);
  }

  @Test
  void exportedClassesLinkWithoutTheVectorApi() {
    classes()
        .that()
        .resideInAnyPackage(ExportedSurfaceTest.EXPORTED.toArray(String[]::new))
        .and()
        .arePublic()
        .should()
        .onlyDependOnClassesThat()
        .resideOutsideOfPackage("jdk.incubator.vector..")
        .check(Library.CLASSES);
  }
}
