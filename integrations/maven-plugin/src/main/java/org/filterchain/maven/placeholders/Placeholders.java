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
 * The filter that fills Maven's placeholders, for one execution of a goal: those whose names start
 * as one of {@code only} does.
 */
public record Placeholders(
    Delimiters syntax, Expressions expressions, boolean doublesWindowsPaths, List<String> only)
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
            expressions.keepAsItIs(name, value);
          }
        });
    return (in, context) -> {
      Worker worker = new Worker(properties, format.escaper(context).orElse(null), context);
      Rewriter lines = Lines.each(worker);
      Rewriter finishing =
          (text, last, out) -> {
            try {
              int used = lines.rewrite(text, last, out);
              if (last && used == text.length() && worker.escaper != null) {
                worker.escaper.finish();
              }
              return used;
            } catch (IllegalArgumentException e) {
              throw context.failure(worker.number, worker.latest + ": " + e.getMessage());
            }
          };
      return finishing.open(in, context);
    };
  }

  private final class Worker implements Lines.Handler, Delimiters.Parts {
    private final Map<String, String> properties;
    private final Format.@Nullable Escaper escaper;
    private final StreamContext context;
    private final StringBuilder result = new StringBuilder();
    private String line = "";
    private String latest = "";
    private long number;

    Worker(
        Map<String, String> properties, Format.@Nullable Escaper escaper, StreamContext context) {
      this.properties = properties;
      this.escaper = escaper;
      this.context = context;
    }

    @Override
    public void accept(Block text, Output out) throws IOException {
      number++;
      line = text.toString();
      result.setLength(0);
      syntax.scan(line, this);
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
      if (only.stream().noneMatch(name::startsWith)) {
        return false;
      }
      String earlier = latest;
      latest = line.substring(from, to);
      String value = expressions.expand(name, properties);
      if (value == null) {
        // A letter after an at sign makes an address of it.
        if (NAME_LIKE.matcher(name).matches()
            && !(latest.endsWith("@")
                && to < line.length()
                && Character.isLetter(line.charAt(to)))) {
          context.unresolved(
              new StreamContext.Placeholder(
                  latest, name, number, line.codePointCount(0, from) + 1L),
              properties.keySet());
        }
        latest = earlier;
        return false;
      }
      if (escaper != null) {
        value =
            escaper.escape(
                value,
                Block.of(
                    line.substring(
                        to,
                        line.offsetByCodePoints(
                            to,
                            Math.min(
                                64, line.codePointCount(to, Math.min(line.length(), to + 200)))))));
      } else if (doublesWindowsPaths && value.matches("(?s).*[a-zA-Z]:\\\\.*")) {
        value = value.replaceAll("\\\\\\\\?", "\\\\\\\\");
      }
      if (!Block.of(value).isAscii()) {
        context.requireUtf8();
      }
      result.append(value);
      return true;
    }
  }
}
