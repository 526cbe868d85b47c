package org.mlstab.cli;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mlstab.cli.output.Terminal;
import org.mlstab.mpi.Communicator;

/** Runs many command lines in one MPI job, and keeps what each rank printed and returned. */
final class MpiScript {
  private MpiScript() {}

  /** Takes a folder, then command lines, in which @ is that folder and # is the rank. */
  public static void main(String[] args) throws IOException {
    // While this is open, no command finalises MPI.
    try (Communicator mpi = Communicator.world()) {
      for (int k = 1; k < args.length; k++) {
        String stem = args[0] + "/" + k + "-" + mpi.rank();
        String[] words =
            Splitter.on(' ')
                .splitToStream(args[k])
                .map(word -> word.replace("#", "" + mpi.rank()).replace("@", args[0] + "/"))
                .toArray(String[]::new);
        try (PrintStream out = new PrintStream(stem + ".out", StandardCharsets.UTF_8);
            PrintStream err = new PrintStream(stem + ".err", StandardCharsets.UTF_8)) {
          int code = Main.run(new Terminal(out, err, StandardCharsets.UTF_8, false), words);
          Files.writeString(Path.of(stem + ".code"), "" + code);
        }
      }
    }
  }
}
