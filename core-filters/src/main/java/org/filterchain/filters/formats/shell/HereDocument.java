package org.filterchain.filters.formats.shell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.filterchain.filters.formats.following.Follower;
import org.filterchain.text.Block;
import org.jspecify.annotations.Nullable;

/** The lines of a here-document, up to the one that is its delimiter. */
final class HereDocument implements ShellLayer {
  private final String delimiter;
  private final boolean indented;
  private final @Nullable ShellEscaper inside;
  private final StringBuilder line = new StringBuilder();
  private boolean afterBackslash;

  /**
   * Creates a document.
   *
   * @param delimiter its bytes, one in each character
   * @param indented whether each line loses its leading tabs
   * @param inside what reads the substitutions; null if the delimiter is quoted
   */
  HereDocument(String delimiter, boolean indented, @Nullable ShellEscaper inside) {
    this.delimiter = delimiter;
    this.indented = indented;
    this.inside = inside;
  }

  @Override
  public boolean endsAt(char next) {
    boolean continued = afterBackslash && next == '\n';
    afterBackslash = inside != null && next == '\\' && !afterBackslash;
    if (inside != null) {
      inside.take(next);
    }
    if (next != '\n') {
      if (!(indented && next == '\t' && line.isEmpty())) {
        Follower.extend(line, next);
      }
      return false;
    }
    boolean ends = !continued && delimiter.contentEquals(line);
    line.setLength(continued ? line.length() - 1 : 0);
    return ends;
  }

  @Override
  public String write(String value, String rest) {
    String written = inside == null ? value : inside.form(value, rest);
    String lines = line + new String(Block.of(written + rest).toByteArray(), ISO_8859_1);
    for (String one : lines.replaceFirst("\n\\z", "").split("\n", -1)) {
      // Inside $(...), bash also ends a document at its delimiter with a parenthesis after it.
      Follower.unless(
          one.equals(delimiter) || one.startsWith(delimiter + ")"),
          value,
          "would end the here-document that it stands in: choose another delimiter");
      Follower.unless(
          indented && one.startsWith("\t"), value, "would lose a tab: write << for <<-");
    }
    return Follower.unless(
        inside != null && inside.isNested() && value.contains("\\\n"),
        written,
        "would lose a backslash in this here-document: move it to a variable");
  }
}
