package org.mlstab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Runs the distribution's script on a jar that only greets, from a folder whose name is not ASCII.
 */
@EnabledOnOs(OS.LINUX)
class LauncherTest {
  /** The shell spells the name, since this JVM may itself be in the C locale. */
  private static final String HOME = "\"$(printf 'caf\\303\\251')\"";

  @TempDir static Path folder;

  /** Stands in for the command line. */
  public static final class Greeter {
    public static void main(String[] args) {
      System.out.println("started");
    }
  }

  @BeforeAll
  static void packTheJar() throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, Greeter.class.getName());
    String entry = Greeter.class.getName().replace('.', '/') + ".class";
    try (JarOutputStream jar =
            new JarOutputStream(Files.newOutputStream(folder.resolve("mlstab-cli.jar")), manifest);
        InputStream code = Greeter.class.getResourceAsStream("/" + entry)) {
      jar.putNextEntry(new ZipEntry(entry));
      code.transferTo(jar);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "MLSTAB_JAVA_OPTS, '', 0, started",
    "MLSTAB_JAVA_OPTS, -Xmx8gb, 2, -Xmx8gb",
    "JAVA_TOOL_OPTIONS, -XX:+NoSuchThing, 2, NoSuchThing",
    "_JAVA_OPTIONS, -XX:+UseSerialGC, 0, started"
  })
  void startsOrExitsWithTwoAndTheCause(String variable, String options, int code, String text)
      throws IOException, InterruptedException {
    String script =
        "h=%s; trap 'rm -r \"$h\"' EXIT; cp -R \"$0\" \"$h\"; mkdir \"$h/lib\"; cp *.jar \"$h/lib\"; sh \"$h/bin/mlstab\""
            .formatted(HOME);
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", script, Path.of("src/dist").toAbsolutePath().toString());
    builder
        .environment()
        .putAll(
            Map.of(
                "LC_ALL",
                "C",
                "JAVA_HOME",
                System.getProperty("java.home"),
                "MLSTAB_CACHE",
                "cache",
                variable,
                options));
    Process process = builder.directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(output).contains(text);
    assertThat(process.waitFor()).isEqualTo(code);
  }
}
