package org.filterchain.filters.formats;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.filters.formats.data.YamlEscaper;
import org.filterchain.filters.formats.data.YamlTemplateEscaper;
import org.filterchain.placeholders.GuessableFormat;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.TemplateEscaper;
import org.filterchain.text.StreamContext;

/** {@code yaml}: a YAML scalar. The escaping depends on the quotes around a placeholder. */
public final class YamlFormat implements GuessableFormat {
  /** Group 1 is the key's first character. */
  private static final Pattern KEY =
      Pattern.compile("(?:- +)*+([\\w\"'$./<-])(?:[^\\s:]|:(?=\\S))*+:(?: .*)?");

  /** The other lines that can start in the first column. */
  private static final Pattern NEUTRAL =
      Pattern.compile("(?s)[ #$\\]}].*|[-?:]( .*)?|\\.\\.\\.|[\"'].*[\"']:.*");

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "yaml", "A YAML scalar. The escaping depends on the quotes around a placeholder.")
        .withExample(
            Example.of("expandproperties escape=yaml", "title: ${v}\n", "title: \"a: b\"\n")
                .withProperty("v", "a: b"));
  }

  @Override
  public boolean claims(String fileName) {
    return FileExtensions.hasAny(fileName, "yaml yml");
  }

  @Override
  public Optional<Escaper> escaper(StreamContext context) {
    return Optional.of(new YamlEscaper());
  }

  @Override
  public Optional<TemplateEscaper> templateEscaper(StreamContext context) {
    return Optional.of(new YamlTemplateEscaper(/* isTolerant= */ false));
  }

  @Override
  public TemplateEscaper tolerantEscaper() {
    return new YamlTemplateEscaper(/* isTolerant= */ true);
  }

  /**
   * Prose and the headers of a mail also have colons, but after a capital. Such a key counts only
   * once something is nested in it.
   */
  @Override
  public Evidence evidenceIn(String line, String previous) {
    if (line.matches("---( .*)?|%YAML .*")) {
      return Evidence.FOR;
    }
    Matcher key = KEY.matcher(line.stripLeading());
    if (line.startsWith(" ")) {
      // A here-document in a script is often indented as a whole.
      boolean startsText = previous.isEmpty() && Character.isLowerCase(line.strip().charAt(0));
      return key.matches() && (startsText || previous.endsWith(":")) ? Evidence.FOR : Evidence.NONE;
    }
    if (key.matches() && !line.startsWith("\t")) {
      return Character.isLowerCase(key.group(1).charAt(0)) ? Evidence.FOR : Evidence.NONE;
    }
    return NEUTRAL.matcher(line).matches() ? Evidence.NONE : Evidence.AGAINST;
  }
}
