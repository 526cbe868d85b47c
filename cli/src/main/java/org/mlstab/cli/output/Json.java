package org.mlstab.cli.output;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.cli.options.ValueText;

/** A JSON object under construction. Its text is ASCII, and so the same in every locale. */
public final class Json {
  private static final int DIGITS = 17;

  private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

  /** Adds a string, boolean, number, magnitude, duration in seconds, object, list, or null. */
  public Json put(String name, @Nullable Object value) {
    members.put(name, value);
    return this;
  }

  @Override
  public String toString() {
    StringWriter text = new StringWriter();
    try (JsonWriter writer = new JsonWriter(text)) {
      writer.setIndent("  ");
      write(writer, this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    StringBuilder ascii = new StringBuilder();
    for (char c : text.toString().toCharArray()) {
      if (c <= '~') {
        ascii.append(c);
      } else {
        ascii.append("\\u").append(HexFormat.of().toHexDigits(c));
      }
    }
    return ascii.toString();
  }

  private static void write(JsonWriter writer, @Nullable Object value) throws IOException {
    if (value instanceof Json object) {
      writer.beginObject();
      for (Map.Entry<String, @Nullable Object> member : object.members.entrySet()) {
        write(writer.name(member.getKey()), member.getValue());
      }
      writer.endObject();
    } else if (value instanceof List<?> list) {
      writer.beginArray();
      for (Object element : list) {
        write(writer, element);
      }
      writer.endArray();
    } else if (value instanceof Magnitude size) {
      // JSON has no NaN or infinity, but it has no limit on exponents either.
      writer.jsonValue(size.isFinite() ? size.toString(DIGITS) : null);
    } else if (value instanceof Duration time) {
      writer.value(ValueText.seconds(time));
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      writer.nullValue();
    } else if (value instanceof Number || value instanceof Boolean) {
      writer.jsonValue(value.toString());
    } else {
      writer.value((String) value);
    }
  }
}
