package org.filterchain.filters.placeholders;

import com.google.common.escape.CharEscaperBuilder;
import com.google.common.escape.Escaper;
import com.google.common.xml.XmlEscapers;
import java.util.HexFormat;
import java.util.Locale;
import org.filterchain.filters.Escape;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/** Chooses the escaper for a format or a file. */
final class ValueEscapers {
  private ValueEscapers() {}

  /** Returns a new escaper; null if values go in as they are. */
  static @Nullable ValueEscaper create(Escape escape, StreamContext context) {
    return switch (escape) {
      case NONE -> null;
      case JSON -> (value, following) -> Tables.JSON.escape(value);
      case XML -> (value, following) -> xml(value);
      case PROPERTIES -> (value, following) -> properties(value);
      case YAML -> new YamlEscaper();
      case SHELL -> new ShellEscaper();
      case AUTO -> {
        Escape byDestination = byName(context.destination());
        yield create(
            byDestination != Escape.NONE ? byDestination : byName(context.name()), context);
      }
    };
  }

  /** Goes by the extension, and looks past one that marks a template. */
  private static Escape byName(String file) {
    String name = file.toLowerCase(Locale.ROOT).replaceFirst("\\.(in|tmpl|tpl|template|dist)$", "");
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "json", "jsonc", "jsonl", "json5" -> Escape.JSON;
      case "xml",
          "xsd",
          "xsl",
          "xslt",
          "xhtml",
          "html",
          "htm",
          "svg",
          "pom",
          "wsdl",
          "plist",
          "fxml" ->
          Escape.XML;
      case "properties" -> Escape.PROPERTIES;
      case "yaml", "yml" -> Escape.YAML;
      case "sh", "bash", "ksh", "zsh" -> Escape.SHELL;
      default -> Escape.NONE;
    };
  }

  private static String xml(String value) {
    // Guava would quietly write U+FFFD for these.
    if (value
        .chars()
        .anyMatch(c -> (c < ' ' && c != '\t' && c != '\n' && c != '\r') || c >= 0xFFFE)) {
      throw new IllegalArgumentException(
          "holds a control character that XML cannot hold: remove it");
    }
    return XmlEscapers.xmlAttributeEscaper().escape(value);
  }

  /** Non-ASCII characters become escapes, which readers of either encoding understand. */
  private static String properties(String value) {
    StringBuilder escaped = new StringBuilder();
    for (char c : Tables.PROPERTIES.escape(value).toCharArray()) {
      if (escaped.isEmpty() && (c == ' ' || c == '=' || c == ':')) {
        escaped.append('\\');
      }
      escaped.append(c > 0x7E ? Tables.unicode(c) : String.valueOf(c));
    }
    return escaped.toString();
  }

  /** Apart, so that a chain which escapes nothing does not load Guava. */
  static final class Tables {
    static final Escaper PROPERTIES = backslashed().toEscaper();

    /** Also right inside YAML's double quotes. */
    static final Escaper JSON = json();

    private Tables() {}

    private static Escaper json() {
      CharEscaperBuilder builder = backslashed().addEscape('"', "\\\"");
      for (char c = 0x7F; c <= 0x9F; c++) {
        builder.addEscape(c, unicode(c));
      }
      return builder
          .addEscape((char) 0x2028, unicode((char) 0x2028))
          .addEscape((char) 0x2029, unicode((char) 0x2029))
          .toEscaper();
    }

    private static CharEscaperBuilder backslashed() {
      CharEscaperBuilder builder = new CharEscaperBuilder();
      for (char c = 0; c < ' '; c++) {
        builder.addEscape(c, unicode(c));
      }
      return builder
          .addEscape('\\', "\\\\")
          .addEscape('\n', "\\n")
          .addEscape('\r', "\\r")
          .addEscape('\t', "\\t")
          .addEscape('\f', "\\f");
    }

    static String unicode(char c) {
      return "\\u" + HexFormat.of().toHexDigits(c);
    }
  }
}
