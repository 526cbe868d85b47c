package org.mlstab.testkit.example;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the page on adding a field in step with the code that the build runs. */
class PageTest {
  @ParameterizedTest
  @ValueSource(strings = {"FloatField", "FloatFieldTest"})
  void pageShowsTheClassAsItIs(String name) throws IOException {
    String source =
        Files.readString(Path.of("src/test/java/org/mlstab/testkit/example", name + ".java"));
    String afterPackage = source.substring(source.indexOf("import "));
    assertThat(Files.readString(Path.of("../docs/adding-a-field.md")))
        .contains("```java\n" + afterPackage + "```");
  }
}
