package org.mlstab.cli;

/** The entry point of the executable jar: turns SIMD on where this Java has it, then runs. */
public final class Bootstrap {
  private static final String VECTOR_API = "jdk.incubator.vector";

  private Bootstrap() {}

  public static void main(String[] args) {
    if (ModuleLayer.boot().findModule(VECTOR_API).isEmpty()) {
      loadVectorApi();
    }
    Main.main(args);
  }

  /**
   * Loads the module as the JDK loads its own agents' modules; the manifest grants the access. The
   * flag --add-modules would print a warning on every run, and stop a JRE that lacks the module.
   */
  private static void loadVectorApi() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, VECTOR_API);
    } catch (ReflectiveOperationException expected) {
      // The scalar kernels take over, and every result names the kernels that made it.
    }
  }
}
