package org.filterchain.maven.placeholders;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.filterchain.placeholders.PlaceholderSpan;
import org.filterchain.placeholders.SubstitutionWriter;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Format;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.filterchain.text.Lines;
import org.filterchain.text.Output;

/**
 * The filter that fills Maven's placeholders. It is not a published service: each execution of a
 * goal creates its own.
 *
 * @param escapeWindowsPaths whether to double the backslashes in a value that holds a Windows path,
 *     if no format escapes it
 * @param prefixes only names that start with one of these are filled; the empty prefix matches all
 */
public record MavenPlaceholders(
    DelimiterScanner scanner,
    ExpressionResolver expressions,
    boolean escapeWindowsPaths,
    List<String> prefixes)
    implements FilterProvider {
  public static final String NAME = "mavenplaceholders";

  private static final Parameter<Format> ESCAPE =
      Parameter.format("escape", "Escapes values for a format.");
  private static final Pattern NAME_LIKE = Pattern.compile("[A-Za-z_][\\w.-]*");

  @Override
  public Declaration declaration() {
    return Declaration.of(NAME, "Fills placeholders as Maven's filtering does.").with(ESCAPE);
  }

  @Override
  public Filter filter(Settings settings) {
    Map<String, String> properties = settings.properties();
    Format format = settings.get(ESCAPE);
    properties.forEach(
        (name, value) -> {
          if (settings.isLiteral(name, value)) {
            expressions.markLiteral(name, value);
          }
        });
    return (in, context) -> {
      SubstitutionWriter writer =
          new SubstitutionWriter(
              format, /* mayFail= */ true, /* valuesMayBeStructure= */ true, context);
      Lines.Handler filler =
          (line, out) -> {
            String text = line.toString();
            scanner.scan(text, new LineFiller(line, text, properties, writer, out));
          };
      return writer.finishingEscaper(Lines.each(filler)).open(in, context);
    };
  }

  /** Hands the parts of one line to the writer. The scanner counts chars, and the writer bytes. */
  private final class LineFiller implements DelimiterScanner.Handler {
    private final Block bytes;
    private final String line;
    private final Map<String, String> properties;
    private final SubstitutionWriter writer;
    private final Output out;

    // How far the line has been written, in chars and in bytes.
    private int charsDone;
    private int bytesDone;

    LineFiller(
        Block bytes,
        String line,
        Map<String, String> properties,
        SubstitutionWriter writer,
        Output out) {
      this.bytes = bytes;
      this.line = line;
      this.properties = properties;
      this.writer = writer;
      this.out = out;
    }

    @Override
    public void text(int from, int to) throws IOException {
      skipEscapeString(from);
      bytesDone = writer.copy(bytes, bytesDone, offsetOf(to), out);
      charsDone = to;
    }

    private void skipEscapeString(int end) {
      bytesDone = writer.skip(bytes, bytesDone, offsetOf(end));
      charsDone = end;
    }

    private int offsetOf(int index) {
      return bytesDone + Block.of(line.substring(charsDone, index)).length();
    }

    @Override
    public boolean placeholder(String name, int from, int to) throws IOException {
      if (prefixes.stream().noneMatch(name::startsWith)) {
        return false;
      }
      skipEscapeString(from);
      int end = offsetOf(to);
      PlaceholderSpan span = new PlaceholderSpan(bytes, bytesDone, bytesDone, end, end);
      String value;
      try {
        value = expressions.expand(name, properties);
      } catch (IllegalArgumentException e) {
        throw writer.failure(span.whole() + ": " + e.getMessage());
      }
      if (value == null) {
        if (looksLikePlaceholder(name, to)) {
          writer.reportUnresolved(span, name, properties.keySet(), /* advice= */ null);
        }
        return false;
      }
      if (!writer.escapes() && escapeWindowsPaths && value.matches("(?s).*[a-zA-Z]:\\\\.*")) {
        // Doubles each backslash, but leaves a pair as it is.
        value = value.replaceAll("\\\\\\\\?", "\\\\\\\\");
      }
      bytesDone = writer.replace(span, Block.of(value), out);
      charsDone = to;
      return true;
    }

    /**
     * Returns whether a name without a value is worth reporting. A letter after a closing at sign
     * suggests an email address instead.
     */
    private boolean looksLikePlaceholder(String name, int end) {
      boolean emailAddress =
          line.charAt(end - 1) == '@'
              && end < line.length()
              && Character.isLetter(line.charAt(end));
      return NAME_LIKE.matcher(name).matches() && !emailAddress;
    }
  }
}
