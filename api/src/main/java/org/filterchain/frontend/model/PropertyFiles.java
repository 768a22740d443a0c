package org.filterchain.frontend.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import org.filterchain.engine.bytes.ByteOrderMark;
import org.filterchain.engine.bytes.Utf8;

/** Reads properties files as people save them. */
public final class PropertyFiles {
  private PropertyFiles() {}

  /** Reads a file by its byte-order mark, else as UTF-8 if it is valid, else as ISO-8859-1. */
  public static Map<String, String> read(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    String marked = ByteOrderMark.decodeMarked(bytes);
    return parse(marked != null ? marked : Utf8.decode(bytes, 0, bytes.length));
  }

  /** Parses losslessly decoded text; as ISO-8859-1 if its bytes were not valid UTF-8. */
  public static Map<String, String> parse(String text) throws IOException {
    if (text.indexOf('\0') >= 0) {
      throw new IOException("it holds NUL bytes: save it as UTF-8, or with a byte-order mark");
    }
    byte[] bytes = Utf8.encode(text);
    boolean valid = Utf8.indexOfStray(bytes, 0, bytes.length) < 0;
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(valid ? text : new String(bytes, ISO_8859_1)));
    } catch (IllegalArgumentException e) {
      throw new IOException(
          "a \\u escape lacks its four hex digits: write \\\\ for a backslash", e);
    }
    return toMap(properties);
  }

  static Map<String, String> toMap(Properties properties) {
    Map<String, String> map = new TreeMap<>();
    for (String name : properties.stringPropertyNames()) {
      map.put(name, properties.getProperty(name, ""));
    }
    return map;
  }
}
