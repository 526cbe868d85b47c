package org.mlstab.architecture;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.mlstab.algebra.Field;
import org.mlstab.complex.ComplexField;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.real.DoubleField;

/** The compiled classes and module descriptors of core and the fields. */
final class Library {
  private static final List<URL> LOCATIONS =
      Stream.of(Field.class, DoubleField.class, ComplexField.class, BigDecimalField.class)
          .map(Library::locationOf)
          .toList();

  static final JavaClasses CLASSES = new ClassFileImporter().importUrls(LOCATIONS);

  static final JavaClasses CORE =
      CLASSES.that(
          resideOutsideOfPackages(
              "org.mlstab.real..", "org.mlstab.complex..", "org.mlstab.decimal.."));

  static final List<ModuleDescriptor> MODULES =
      LOCATIONS.stream()
          .flatMap(url -> ModuleFinder.of(Path.of(URI.create(url.toString()))).findAll().stream())
          .map(module -> module.descriptor())
          .toList();

  private Library() {}

  private static URL locationOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }
}
