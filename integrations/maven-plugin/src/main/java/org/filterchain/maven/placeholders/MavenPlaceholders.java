package org.filterchain.maven.placeholders;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Format;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.filterchain.text.Lines;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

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

  /** How many code points after a placeholder an escaper gets to see. */
  private static final int LOOKAHEAD = 64;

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
      LineFiller filler = new LineFiller(properties, format.escaper(context).orElse(null), context);
      Rewriter lines = Lines.each(filler);
      Rewriter finishing =
          (text, last, out) -> {
            try {
              int used = lines.rewrite(text, last, out);
              if (last && used == text.length() && filler.escaper != null) {
                filler.escaper.finish();
              }
              return used;
            } catch (IllegalArgumentException e) {
              throw context.failure(
                  filler.lineNumber, filler.lastPlaceholder + ": " + e.getMessage());
            }
          };
      return finishing.open(in, context);
    };
  }

  /** Fills the placeholders of one stream, line by line. */
  private final class LineFiller implements Lines.Handler, DelimiterScanner.Handler {
    private final Map<String, String> properties;
    private final Format.@Nullable Escaper escaper;
    private final StreamContext context;
    private final StringBuilder result = new StringBuilder();
    private String line = "";

    /**
     * The placeholder to name in a failure. An escaper can reject a value when it sees the text
     * after it.
     */
    private String lastPlaceholder = "";

    private long lineNumber;

    LineFiller(
        Map<String, String> properties, Format.@Nullable Escaper escaper, StreamContext context) {
      this.properties = properties;
      this.escaper = escaper;
      this.context = context;
    }

    @Override
    public void accept(Block text, Output out) throws IOException {
      lineNumber++;
      line = text.toString();
      result.setLength(0);
      scanner.scan(line, this);
      out.write(Block.of(result.toString()));
    }

    @Override
    public void text(int from, int to) {
      result.append(line, from, to);
      if (escaper != null) {
        escaper.follow(Block.of(line.substring(from, to)));
      }
    }

    @Override
    public boolean placeholder(String name, int from, int to) throws IOException {
      if (prefixes.stream().noneMatch(name::startsWith)) {
        return false;
      }
      String previous = lastPlaceholder;
      lastPlaceholder = line.substring(from, to);
      String value = expressions.expand(name, properties);
      if (value == null) {
        if (looksLikePlaceholder(name, to)) {
          context.unresolved(
              new StreamContext.Placeholder(
                  lastPlaceholder, name, lineNumber, line.codePointCount(0, from) + 1L),
              properties.keySet());
        }
        lastPlaceholder = previous;
        return false;
      }
      if (escaper != null) {
        value = escaper.escape(value, textAfter(to));
      } else if (escapeWindowsPaths && value.matches("(?s).*[a-zA-Z]:\\\\.*")) {
        // Doubles each backslash, but leaves a pair as it is.
        value = value.replaceAll("\\\\\\\\?", "\\\\\\\\");
      }
      if (!Block.of(value).isAscii()) {
        context.requireUtf8();
      }
      result.append(value);
      return true;
    }

    /**
     * Returns whether a name without a value is worth reporting. A letter after a closing at sign
     * suggests an email address instead.
     */
    private boolean looksLikePlaceholder(String name, int end) {
      boolean emailAddress =
          lastPlaceholder.endsWith("@")
              && end < line.length()
              && Character.isLetter(line.charAt(end));
      return NAME_LIKE.matcher(name).matches() && !emailAddress;
    }

    private Block textAfter(int offset) {
      // A code point has at most two chars, so there is no need to count the rest of a long line.
      int available = line.codePointCount(offset, Math.min(line.length(), offset + 2 * LOOKAHEAD));
      return Block.of(
          line.substring(offset, line.offsetByCodePoints(offset, Math.min(LOOKAHEAD, available))));
    }
  }
}
