package org.mlstab.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every link in the manual must lead to a file and heading that the release archive holds. */
class LinksTest {
  private static final Path ROOT = Path.of("..");

  @Test
  void everyLinkWorksInsideTheArchive() throws IOException {
    List<Path> shipped = shipped();
    List<Path> pages = shipped.stream().filter(file -> file.toString().endsWith(".md")).toList();
    assertThat(pages).contains(ROOT.resolve("README.md"), ROOT.resolve("examples/README.md"));
    List<String> broken = new ArrayList<>();
    for (Path page : pages) {
      for (String link : matches("]\\((?!https?:)([^)]+)\\)", prose(page))) {
        if (!works(page, link, shipped)) {
          broken.add(page + ": " + link);
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void brokenLinksAreFound() throws IOException {
    Path page = ROOT.resolve("docs/guide.md");
    assertThat(works(page, "#adjoints", shipped())).isTrue();
    assertThat(works(page, "#no-such-heading", shipped())).isFalse();
    assertThat(works(page, "../pom.xml", shipped())).isFalse();
  }

  private static boolean works(Path page, String link, List<Path> shipped) throws IOException {
    String[] parts = link.split("#", 2);
    Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]).normalize();
    return shipped.contains(target)
        && (parts.length == 1
            || matches("(?m)^#+ (.*)", prose(target)).stream()
                .map(LinksTest::anchor)
                .anyMatch(parts[1]::equals));
  }

  /** Returns the files that the assembly takes from the top of the checkout. */
  private static List<Path> shipped() throws IOException {
    String assembly = Files.readString(ROOT.resolve("cli/src/assembly/distribution.xml"));
    List<Path> files = new ArrayList<>();
    for (String include : matches("<include>(.*?)(?:/\\*\\*)?</include>", assembly)) {
      try (Stream<Path> below = Files.walk(ROOT.resolve(include))) {
        below.forEach(files::add);
      }
    }
    return files;
  }

  private static String prose(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?s)```.*?```", "");
  }

  private static String anchor(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d _-]", "").replace(' ', '-');
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
