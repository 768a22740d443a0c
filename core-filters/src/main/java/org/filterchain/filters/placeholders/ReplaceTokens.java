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
          "A value file of tokens: properties, .env, JSON, YAML or TOML. Nested tokens outrank"
              + " it.");
  private static final Parameter<Boolean> PROPERTIES =
      Parameter.flag(
          "properties", "Makes a token of each property. All other tokens outrank them.");
  private static final Parameter<String> KEY =
      Parameter.text("key", "The name between the delimiters.").required().positional();
  private static final Parameter<String> VALUE =
      Parameter.text("value", "What replaces the token.").required().positional();
  private static final Parameter<Path> FILE = Parameter.file("file", "The file.").required();

  @Override
  public Declaration declaration() {
    return Declaration.of("replacetokens", "Replaces each @key@ with its value. Unknown keys stay.")
        .with(BEGIN, END, RESOURCE, PROPERTIES)
        .with(Options.parameters())
        .withNested(
            Declaration.of("token", "A key and its value. Of two alike, the later wins.")
                .with(KEY, VALUE))
        .withNested(Declaration.of("propertiesfile", "A value file of tokens.").with(FILE))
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
      } else {
        tokens.putAll(child.readProperties(FILE));
      }
    }
    Options options = Options.of(settings);
    String only = String.join("", options.prefixes());
    if ((settings.get(BEGIN) + settings.get(END) + only).isEmpty() && tokens.containsKey("")) {
      throw settings.error("a token is empty: give it a key, or set a delimiter");
    }
    TokenTable table = new TokenTable(settings.get(BEGIN), settings.get(END), only, tokens);
    Values values =
        Values.of(
            tokens,
            settings.get(PROPERTIES) ? settings.propertyLookup() : Optional.empty(),
            options,
            settings);
    Function<Resolver, Scanner> syntax = resolver -> new TokenReplacer(table, resolver);
    Filter filter = (in, context) -> new Resolver(options, values, syntax, context).open(in);
    // An escaper follows the text from its start.
    boolean independent =
        options.escape().declaration().name().equals("none")
            && Stream.concat(
                    Stream.of(settings.get(BEGIN), settings.get(END)), values.known().stream())
                .noneMatch(text -> text.contains("\n"));
    return independent ? Filter.withIndependentLines(filter) : filter;
  }
}
