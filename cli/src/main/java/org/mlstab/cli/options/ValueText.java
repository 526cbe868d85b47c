package org.mlstab.cli.options;

import java.io.File;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.mlstab.algebra.Magnitude;
import org.mlstab.cli.Refusal;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Methods;

/** Reads the values of options, and words counts and times for people. */
public final class ValueText {
  private ValueText() {}

  /** Returns the command line's spelling of a constant. */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static <E extends Enum<E>> Optional<E> find(String text, E[] constants) {
    for (E constant : constants) {
      if (label(constant).equalsIgnoreCase(text)) {
        return Optional.of(constant);
      }
    }
    return Optional.empty();
  }

  public static <E extends Enum<E>> E choice(String option, String text, E[] constants) {
    Optional<E> found = find(text, constants);
    if (found.isEmpty()) {
      throw new Refusal(option + " must be one of " + choices(constants) + "; not '" + text + "'");
    }
    return found.get();
  }

  /** Returns the built-in method of this name. */
  public static KrylovMethod methodNamed(String option, String text) {
    List<String> labels = new ArrayList<>();
    for (KrylovMethod method : Methods.all()) {
      if (method.label().equalsIgnoreCase(text)) {
        return method;
      }
      labels.add(method.label());
    }
    throw new Refusal(
        option + " must be one of " + String.join(", ", labels) + "; not '" + text + "'");
  }

  static String choices(Enum<?>[] constants) {
    return String.join(", ", Arrays.stream(constants).map(ValueText::label).toList());
  }

  public static int integer(String option, String text) {
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw new Refusal(option + " needs a whole number, not '" + text + "'", e);
    }
  }

  public static long longInteger(String option, String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new Refusal(option + " needs a whole number, not '" + text + "'", e);
    }
  }

  /** Returns a file's name without its folders. */
  public static String shortName(String name) {
    return name.substring(
        Math.max(name.lastIndexOf('/'), name.lastIndexOf(File.separatorChar)) + 1);
  }

  public static Magnitude magnitude(String option, String text) {
    try {
      return Magnitude.parse(text);
    } catch (NumberFormatException e) {
      throw new Refusal(
          option + " needs a number that is not negative, such as 0.5 or 1e-8; not '" + text + "'",
          e);
    }
  }

  /** Returns, say, "5,940 rows". */
  public static String count(long number, String noun) {
    String plural = noun.endsWith("y") ? noun.substring(0, noun.length() - 1) + "ies" : noun + "s";
    return String.format(Locale.ROOT, "%,d %s", number, number == 1 ? noun : plural);
  }

  public static double seconds(Duration time) {
    return time.toNanos() / 1e9;
  }

  public static String time(Duration time) {
    double seconds = seconds(time);
    return seconds < 1
        ? String.format(Locale.ROOT, seconds < 0.01 ? "%.1f ms" : "%.0f ms", 1000 * seconds)
        : String.format(Locale.ROOT, "%.2f s", seconds);
  }

  /** Returns the method with its parameter, such as "ML(8)BiCGStab, second algorithm". */
  public static String method(KrylovMethod any, int n) {
    if (!(any instanceof Method)) {
      return switch (any.label()) {
        case "bicgstab-l" -> "BiCGStab(" + n + ")";
        case "gpbicg" -> "GPBi-CG";
        case "fgmres" -> "flexible GMRES(" + n + ")";
        default -> any.label().toUpperCase(Locale.ROOT);
      };
    }
    Method method = any.closestConstant();
    return switch (method) {
      case FIRST, SECOND, THIRD -> "ML(" + n + ")BiCGStab, " + method.label() + " algorithm";
      case ML_BICG -> "ML(" + n + ")BiCG";
      case BICGSTAB -> "BiCGStab";
      case GMRES, FOM -> method.name() + "(" + n + ")";
    };
  }
}
