package org.filterchain.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;
import org.filterchain.spi.Tokenizer;
import org.filterchain.text.Block;
import org.filterchain.text.Lines;
import org.filterchain.text.StreamContext;

/** A few providers, since the API has none of its own. */
public final class TestProviders {
  private TestProviders() {}

  /** Returns a builder that has them all. */
  public static Registry.Builder registry() {
    return Registry.builder().add(new Mark()).add(new Same()).add(new Tokens());
  }

  /** Puts its text before each line, and warns of each that is blank. */
  public record Mark() implements FilterProvider {
    static final Parameter<String> TEXT =
        Parameter.text("text", "The text.").required().positional();

    @Override
    public Declaration declaration() {
      return Declaration.of("mark", "Marks lines.").with(TEXT);
    }

    @Override
    public Filter filter(Settings settings) {
      Block text = Block.of(settings.get(TEXT));
      return (in, context) ->
          Lines.each(
                  (line, out) -> {
                    if (Lines.contentLength(line) == 0) {
                      context.warn("a line is blank");
                    }
                    out.write(text);
                    out.write(line);
                  })
              .open(in, context);
    }
  }

  /** Leaves each token as it is. */
  public record Same() implements StringFilterProvider {
    @Override
    public Declaration declaration() {
      return Declaration.of("same", "Changes nothing.");
    }

    @Override
    public StringFilter stringFilter(Settings settings) {
      return context -> token -> token;
    }
  }

  /** Nests string filters. */
  public record Tokens() implements FilterProvider {
    @Override
    public Declaration declaration() {
      return Declaration.of("tokens", "Nests.").withFeature(Declaration.Feature.TOKEN_PARTS);
    }

    @Override
    public Filter filter(Settings settings) {
      return Filter.ofTokens(Tokenizer.lines(), settings.stringFilters(), null);
    }
  }

  /** Returns the context of a stream of a chain with the usual limits. */
  public static StreamContext context() {
    List<StreamContext> seen = new ArrayList<>();
    chainOf(
            (in, context) -> {
              seen.add(context);
              return in;
            })
        .build()
        .apply("");
    return seen.get(0);
  }

  /** Returns a builder whose stages are some filters, named f0, f1 and so on. */
  public static Chain.Builder chainOf(Filter... filters) {
    Registry.Builder registry = registry();
    for (int i = 0; i < filters.length; i++) {
      registry.add(new Given("f" + i, filters[i]));
    }
    return Chain.builder(registry.build())
        .addPipe(
            IntStream.range(0, filters.length)
                .mapToObj(i -> "f" + i)
                .collect(Collectors.joining("|")));
  }

  private record Given(String name, Filter filter) implements FilterProvider {
    @Override
    public Declaration declaration() {
      return Declaration.of(name, "A test.");
    }

    @Override
    public Filter filter(Settings settings) {
      return filter;
    }
  }
}
