package org.mlstab.cli.output;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.mlstab.cli.command.Interruption;
import org.mlstab.krylov.Monitor;
import org.mlstab.krylov.Progress;
import org.mlstab.krylov.Step;

/** The user's side of a run: results on one stream, and messages and progress on the other. */
public final class Terminal {
  /** Spellings for the library's mathematical characters, where the locale lacks them. */
  private static final String SYMBOLS = "×·−‖≤≥≈…κωαρᴴ₀⁻¹²√‘’“”–—⟨⟩";

  private static final String SPELLINGS =
      "x * - || <= >= ~ ... kappa omega alpha rho ^H 0 ^- 1 ^2 sqrt ' ' \" \" - - < >";

  private final PrintStream out;
  private final PrintStream err;
  private final Charset charset;
  private final ProgressLine progress;
  private final Interruption interruption;
  private final Set<String> warned = new HashSet<>();
  private boolean muted;

  public Terminal(PrintStream out, PrintStream err, Charset charset, boolean interactive) {
    this.out = out;
    this.err = err;
    this.charset = charset;
    progress = new ProgressLine(interactive ? text -> write(err, text) : null);
    interruption = new Interruption(progress);
  }

  /** Returns this process's standard output and error, in the locale's encoding. */
  public static Terminal ofProcess() {
    String name = System.getProperty("native.encoding", "US-ASCII");
    Charset charset = Charset.isSupported(name) ? Charset.forName(name) : StandardCharsets.US_ASCII;
    return new Terminal(System.out, System.err, charset, errorIsTerminal());
  }

  public ProgressLine progress() {
    return progress;
  }

  public Interruption interruption() {
    return interruption;
  }

  /** Shows a step of a solve, and returns whether to go on. */
  public boolean afterStep(Step step) {
    progress.advance(step);
    return !interruption.shouldStop();
  }

  /** Returns the monitor that shows a solve's steps and its other long phases. */
  public <T> Monitor<T> monitor() {
    return new Monitor<>() {
      @Override
      public boolean afterStep(Progress<T> step) {
        return Terminal.this.afterStep(step);
      }

      @Override
      public void duringPhase(String phase, double done) {
        progress.advance(phase, done);
      }
    };
  }

  /** Silences all but errors, on a process that does not speak for its job. */
  public void mute() {
    muted = true;
    progress.disable();
  }

  /** Prints a result on standard output. */
  public void print(String text) {
    if (!muted) {
      line(out, text);
    }
  }

  /** Prints a result, on standard error if one of the job's files has taken standard output. */
  public void report(String text, Outputs outputs) {
    if (outputs.usesStandardOutput()) {
      explain(text);
    } else {
      print(text);
    }
  }

  /** Prints a remark on standard error. */
  public void explain(String text) {
    if (!muted) {
      line(err, text);
    }
  }

  /** Prints a warning, unless it was printed before. */
  public void warn(String text) {
    if (warned.add(text)) {
      explain("mlstab: warning: " + text);
    }
  }

  public void error(String text) {
    line(err, "mlstab: " + text);
  }

  public boolean outputFailed() {
    return out.checkError();
  }

  private void line(PrintStream stream, String text) {
    StringBuilder shown = new StringBuilder();
    // A file's name or content must not be able to steer the terminal.
    for (char c : text.toCharArray()) {
      shown.append(Character.isISOControl(c) && c != '\n' && c != '\t' && c != '\r' ? '?' : c);
    }
    String whole = shown.append('\n').toString().replace("\r\n", "\n").replace('\r', '?');
    progress.aside(() -> write(stream, whole.replace("\n", System.lineSeparator())));
  }

  private void write(PrintStream stream, String text) {
    CharsetEncoder encoder = charset.newEncoder();
    StringBuilder spelled = new StringBuilder();
    for (char c : text.toCharArray()) {
      int symbol = SYMBOLS.indexOf(c);
      if (symbol >= 0 && !encoder.canEncode(c)) {
        spelled.append(SPELLINGS.split(" ")[symbol]);
      } else {
        spelled.append(c);
      }
    }
    stream.writeBytes(spelled.toString().getBytes(charset));
    stream.flush();
  }

  private static boolean errorIsTerminal() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    String stated = System.getProperty("mlstab.terminal");
    if (stated != null) {
      return Boolean.parseBoolean(stated);
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      return System.console() != null; // It tells of input and output: the best guess left.
    }
  }
}
