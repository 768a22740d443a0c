package org.filterchain.filters.placeholders;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;

/** {@code replacetokens}: replaces each {@code @key@} with its value. */
public final class ReplaceTokens implements FilterProvider {
  private static final Parameter<String> BEGIN =
      Parameter.text("begintoken", "What a token starts with.").orElse("@");
  private static final Parameter<String> END =
      Parameter.text("endtoken", "What a token ends with.").orElse("@");
  private static final Parameter<Path> RESOURCE =
      Parameter.file(
          "propertiesresource",
          "A value file of tokens: properties, .env, JSON, YAML or TOML. Nested tokens override"
              + " it.");
  private static final Parameter<Boolean> PROPERTIES =
      Parameter.flag(
          "properties",
          "Makes a token of each property. Tokens from any other source override them.");
  private static final Parameter<String> KEY =
      Parameter.text("key", "The name between the delimiters.").required().positional();
  private static final Parameter<String> VALUE =
      Parameter.text("value", "What replaces the token.").required().positional().verbatim();
  private static final Parameter<Path> FILE = Parameter.file("file", "The file.").required();

  @Override
  public Declaration declaration() {
    return Declaration.of("replacetokens", "Replaces each @key@ with its value. Unknown keys stay.")
        .with(BEGIN, END, RESOURCE, PROPERTIES)
        .with(PlaceholderOptions.parameters())
        .withNested(
            Declaration.of(
                    "token", "A key and its value. If a key is given twice, the later value wins.")
                .with(KEY, VALUE))
        .withNested(Declaration.of("propertiesfile", "A value file of tokens.").with(FILE))
        .withNested(PlaceholderOptions.RAW)
        .withAlias("org.apache.tools.ant.filters.ReplaceTokens")
        .withExample(
            "replacetokens (token key=DATE value=today)", "ops@host @DATE@", "ops@host today")
        .withExample(
            Example.of("replacetokens properties=true", "v@VERSION@", "v1.2")
                .withProperty("VERSION", "1.2"))
        .withExample(
            Example.of(
                    "replacetokens begintoken={{ endtoken=}} properties=true padded=true"
                        + " defaults=true",
                    "{{ host }}:{{ port:-80 }}",
                    "db:80")
                .withProperty("host", "db"));
  }

  @Override
  public Filter filter(Settings settings) {
    Map<String, String> tokens = new HashMap<>();
    if (settings.get(PROPERTIES)) {
      tokens.putAll(settings.properties());
    }
    if (settings.find(RESOURCE).isPresent()) {
      tokens.putAll(settings.readProperties(RESOURCE));
    }
    for (Settings child : settings.nested()) {
      if (child.declaration().name().equals("token")) {
        tokens.put(child.get(KEY), child.get(VALUE));
      } else if (child.declaration().name().equals("propertiesfile")) {
        tokens.putAll(child.readProperties(FILE));
      }
    }
    PlaceholderOptions options = PlaceholderOptions.of(settings);
    String prefix = String.join("", options.prefixes());
    if ((settings.get(BEGIN) + settings.get(END) + prefix).isEmpty() && tokens.containsKey("")) {
      throw settings.error("a token is empty: give it a key, or set a delimiter");
    }
    TokenTrie trie = new TokenTrie(settings.get(BEGIN), settings.get(END), prefix, tokens);
    ValueTable values =
        ValueTable.of(
            tokens,
            settings.get(PROPERTIES) ? settings.propertyLookup() : Optional.empty(),
            options,
            settings);
    Function<PlaceholderResolver, PlaceholderScanner> scannerFactory =
        resolver -> new TokenScanner(trie, resolver);
    Filter filter =
        (in, context) -> new PlaceholderResolver(options, values, scannerFactory, context).open(in);
    // An escaper must see the text from its start, and a token with a line feed spans lines.
    boolean linesAreIndependent =
        options.escape().declaration().name().equals("none")
            && Stream.concat(
                    Stream.of(settings.get(BEGIN), settings.get(END)),
                    values.selectedNames().stream())
                .noneMatch(text -> text.contains("\n"));
    return linesAreIndependent ? Filter.withIndependentLines(filter) : filter;
  }
}
