package org.mlstab.testkit.example;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Keeps the pages on adding a field and a method in step with the code that the build runs. */
class PageTest {
  @ParameterizedTest
  @CsvSource({"FloatField, field", "FloatFieldTest, field", "Gcr, method", "GcrTest, method"})
  void pageShowsTheClassAsItIs(String name, String page) throws IOException {
    String source =
        Files.readString(Path.of("src/test/java/org/mlstab/testkit/example", name + ".java"));
    String afterPackage = source.substring(source.indexOf("import "));
    assertThat(Files.readString(Path.of("../docs/adding-a-" + page + ".md")))
        .contains("```java\n" + afterPackage + "```");
  }
}
