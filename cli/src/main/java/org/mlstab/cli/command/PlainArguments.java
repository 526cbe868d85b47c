package org.mlstab.cli.command;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Fills in a command from its picocli annotations when the line holds nothing but {@code --flag},
 * {@code --option value} and one operand. Starting picocli takes a tenth of a second, because its
 * class files are too old for the JVM's archive; it still gets every other line, and so all help
 * and all usage errors.
 */
public final class PlainArguments {
  private final Map<String, OptionField> options = new HashMap<>();
  private final List<OptionField> operands = new ArrayList<>();

  private record OptionField(Object owner, Field field) {}

  private PlainArguments() {}

  /** Returns whether the line was plain; if not, the command is half filled and must be dropped. */
  public static boolean fill(Subcommand command, String... args) {
    try {
      PlainArguments parser = new PlainArguments();
      parser.collect(command);
      return parser.parse(args);
    } catch (NumberFormatException e) {
      return false;
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Inherited options are left out: they ask for help. */
  private void collect(Object owner) throws IllegalAccessException {
    for (Field field : owner.getClass().getDeclaredFields()) {
      field.setAccessible(true); // Shared options live in another package.
      Option option = field.getAnnotation(Option.class);
      if (option != null) {
        for (String name : option.names()) {
          options.put(name, new OptionField(owner, field));
        }
      } else if (field.isAnnotationPresent(Parameters.class)) {
        operands.add(new OptionField(owner, field));
      } else if (field.isAnnotationPresent(Mixin.class)) {
        collect(field.get(owner));
      }
    }
  }

  private boolean parse(String... args) throws IllegalAccessException {
    int given = 0;
    for (int i = 0; i < args.length; i++) {
      OptionField option = options.get(args[i]);
      if (option == null) {
        if (operands.size() != 1 || given++ > 0 || !set(operands.get(0), args[i])) {
          return false;
        }
      } else if (option.field().getType() == boolean.class) {
        option.field().setBoolean(option.owner(), true);
      } else if (++i == args.length || !set(option, args[i])) {
        return false;
      }
    }
    return given == 1;
  }

  private static boolean set(OptionField option, String text) throws IllegalAccessException {
    Class<?> type = option.field().getType();
    if (text.isEmpty() || text.startsWith("-")) {
      return false;
    } else if (type == String.class) {
      option.field().set(option.owner(), text);
    } else if (type == int.class || type == Integer.class) {
      option.field().set(option.owner(), Integer.valueOf(text));
    } else if (type == long.class) {
      option.field().setLong(option.owner(), Long.parseLong(text));
    } else {
      return false;
    }
    return true;
  }
}
