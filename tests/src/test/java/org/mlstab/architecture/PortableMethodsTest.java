package org.mlstab.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Methods;

/**
 * The further methods prove that the exported interface is enough, so they may use nothing else.
 */
class PortableMethodsTest {
  @Test
  void eachIsOneFileOverTheExportedApi() {
    List<String> names =
        Methods.all().stream()
            .filter(method -> !(method instanceof Method))
            .map(method -> method.getClass().getName())
            .toList();
    assertThat(names).isNotEmpty();
    for (String name : names) {
      assertThat(
              Library.CORE.stream()
                  .filter(type -> isIn(name, type))
                  .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                  .map(dependency -> dependency.getTargetClass())
                  .filter(used -> !isIn(name, used) && used.getName().startsWith("org.mlstab"))
                  .map(JavaClass::getPackageName))
          .as(name)
          .isNotEmpty()
          .isSubsetOf(ExportedSurfaceTest.EXPORTED);
    }
  }

  private static boolean isIn(String file, JavaClass type) {
    return type.getName().equals(file) || type.getName().startsWith(file + "$");
  }
}
