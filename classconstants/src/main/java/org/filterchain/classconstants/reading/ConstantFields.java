package org.filterchain.classconstants.reading;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.bcel.classfile.ClassParser;
import org.apache.bcel.classfile.ConstantValue;
import org.apache.bcel.classfile.Field;

/** The only class that touches BCEL. */
final class ConstantFields {
  private ConstantFields() {}

  /** Throws {@link NoClassDefFoundError} if BCEL is absent. */
  static void requireLibrary() {
    parser(new byte[0]);
  }

  private static ClassParser parser(byte[] classFile) {
    return new ClassParser(new ByteArrayInputStream(classFile), "input");
  }

  /** Returns a line for each field that has a constant value; nothing if the file is malformed. */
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
    // Half a surrogate pair has no encoding, but a properties reader understands its escape.
    return Optional.of(
        Pattern.compile("\\p{Cs}")
            .matcher(lines)
            .replaceAll(half -> "\\\\u" + HexFormat.of().toHexDigits(half.group().charAt(0))));
  }
}
