package consumer;

import org.mlstab.real.DoubleField;

/** Runs the README's snippet, and says which kernels this JVM was given. */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws Exception {
    Snippet.run();
    System.out.println("kernels: " + DoubleField.get().space(100).kernels());
  }
}
