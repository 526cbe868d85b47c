package org.mlstab.cli.output;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.krylov.Step;

/** One line that is redrawn while long work runs, on a terminal only. Thread-safe. */
public final class ProgressLine {
  private static final long QUIET_NANOS = 1_000_000_000L;
  private static final long REDRAW_NANOS = 200_000_000L;
  private static final int WIDTH = 79;

  private @Nullable Consumer<String> screen;
  private @Nullable Thread painter;
  private @Nullable String phase;
  private volatile @Nullable Position position;
  private volatile @Nullable Part part;
  private long started;
  private int drawn;

  private record Position(int iteration, Magnitude residual) {}

  private record Part(String name, double done) {}

  /** Draws on a screen; with none it does nothing. */
  ProgressLine(@Nullable Consumer<String> screen) {
    this.screen = screen;
  }

  synchronized void disable() {
    screen = null;
  }

  /** Names the work that is starting. */
  public synchronized void begin(String work) {
    phase = work;
    position = null;
    part = null;
    if (screen != null && painter == null) {
      started = System.nanoTime();
      painter = new Thread(this::paint, "mlstab-progress");
      painter.setDaemon(true);
      painter.start();
    }
  }

  /** Notes how far a solve has come; cheap enough for every step. */
  void advance(Step step) {
    position = new Position(step.iteration(), step.residual());
    part = null;
  }

  /** Notes the share that is done of work other than steps, such as an ordering. */
  void advance(String name, double done) {
    part = new Part(name, done);
  }

  /** Removes the line. */
  public synchronized void end() {
    phase = null;
    erase();
  }

  /** Lets other text be printed without mixing with the line. */
  synchronized void aside(Runnable printing) {
    erase();
    printing.run();
  }

  private void paint() {
    LockSupport.parkNanos(QUIET_NANOS);
    while (true) {
      draw();
      LockSupport.parkNanos(REDRAW_NANOS);
    }
  }

  private synchronized void draw() {
    if (screen == null || phase == null) {
      return;
    }
    String tail = detail() + " (" + (System.nanoTime() - started) / 1_000_000_000 + " s)";
    String head = phase.replaceAll("[^ -~]", "?");
    String text = Ascii.truncate(head, WIDTH - tail.length(), "...") + tail;
    screen.accept("\r" + Strings.padEnd(text, drawn, ' '));
    drawn = text.length();
  }

  private String detail() {
    Part other = part;
    if (other != null) {
      return ": "
          + Ascii.truncate(other.name(), WIDTH / 2, "...")
          + " "
          + (int) (100 * other.done())
          + "%";
    }
    Position now = position;
    return now == null ? "" : ": step " + now.iteration() + ", residual " + now.residual();
  }

  private void erase() {
    if (screen != null && drawn > 0) {
      screen.accept("\r" + " ".repeat(drawn) + "\r");
      drawn = 0;
    }
  }
}
