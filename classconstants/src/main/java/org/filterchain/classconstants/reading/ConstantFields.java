package org.filterchain.classconstants.reading;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.bcel.classfile.ClassParser;
import org.apache.bcel.classfile.ConstantValue;
import org.apache.bcel.classfile.Field;

/**
 * Reads the constant fields of a class file. This is the only class that uses BCEL, so the provider
 * can be loaded without it.
 */
final class ConstantFields {
  private ConstantFields() {}

  /** Throws {@link NoClassDefFoundError} if BCEL is absent. */
  static void requireLibrary() {
    parser(new byte[0]);
  }

  private static ClassParser parser(byte[] classFile) {
    return new ClassParser(new ByteArrayInputStream(classFile), "input");
  }

  /**
   * Returns a {@code name=value} line for each field that has a constant value, or empty if the
   * class file is malformed.
   */
  static Optional<String> list(byte[] classFile) {
    StringBuilder lines = new StringBuilder();
    try {
      for (Field field : parser(classFile).parse().getFields()) {
        ConstantValue constant = field.getConstantValue();
        if (constant != null) {
          String value = constant.toString();
          lines.append(field.getName()).append('=');
          lines.append(value.startsWith("\"") ? value.substring(1, value.length() - 1) : value);
          lines.append(System.lineSeparator());
        }
      }
    } catch (IOException | RuntimeException e) {
      return Optional.empty();
    }
    // An unpaired surrogate cannot be encoded, but a properties reader understands its escape.
    return Optional.of(
        Pattern.compile("\\p{Cs}")
            .matcher(lines)
            .replaceAll(
                surrogate -> "\\\\u" + HexFormat.of().toHexDigits(surrogate.group().charAt(0))));
  }
}
