package org.filterchain.filters.placeholders;

import java.util.function.Function;
import org.filterchain.filters.Syntax;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;

/** {@code expandproperties}: replaces each {@code ${name}} with its property. */
public final class ExpandProperties implements FilterProvider {
  private static final Parameter<Syntax> SYNTAX =
      Parameter.choice(
              "syntax",
              "The placeholder syntax: ant has ${name}, shell has $NAME and ${NAME:-default}, and"
                  + " spring has ${name:default}. compose and flux are those tools' variants of"
                  + " shell.",
              Syntax.class)
          .orElse("ant");
  private static final Parameter<Boolean> FILTERS =
      Parameter.flag(
          "filters",
          "Lets ${name|filter} pass a value through string filters. ${name|raw} skips escaping.");
  private static final Parameter<String> PREFIX =
      Parameter.text("value", "The prefix.").required().positional();

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "expandproperties",
            "Replaces each ${name} with its property, and $$ with $. Unknown names stay.")
        .with(PlaceholderOptions.parameters())
        .with(SYNTAX, FILTERS)
        .withNested(
            Declaration.of(
                    "prefix", "One more prefix of names to replace, like the parameter only.")
                .with(PREFIX))
        .withNested(
            Declaration.of("name", "An exact name to replace. All that is not listed then stays.")
                .with(PlaceholderOptions.NAME))
        .withNested(PlaceholderOptions.RAW)
        .withFeature(Declaration.Feature.PROPERTY_SETS)
        .withAlias("org.apache.tools.ant.filters.ExpandProperties")
        .withExample(
            Example.of("expandproperties", "${weather} ${other}", "rain ${other}")
                .withProperty("weather", "rain"))
        .withExample(
            Example.of(
                    "expandproperties only=app. defaults=true escape=json",
                    "\"${app.dir}\" ${app.port:-80} $$",
                    "\"C:\\\\x\" 80 $$")
                .withProperty("app.dir", "C:\\x"))
        .withExample(
            Example.of(
                    "expandproperties recursive=true relaxed=true defaults=true",
                    "${url:-${db.host}}",
                    "db:5432")
                .withProperty("DB_HOST", "db:${port:-5432}"))
        .withExample(
            Example.of(
                    "expandproperties syntax=shell", "$HOST:${PORT:=80} $uri $$", "db:80 $uri $$")
                .withProperty("HOST", "db"));
  }

  @Override
  public Filter filter(Settings settings) {
    Syntax syntax = settings.get(SYNTAX);
    PlaceholderOptions options =
        PlaceholderOptions.of(settings)
            .forExpandProperties(
                syntax,
                PlaceholderOptions.nestedValues(settings, "prefix"),
                PlaceholderOptions.nestedValues(settings, "name"),
                settings.get(FILTERS) ? settings.stringFiltersByName() : null);
    ValueTable values =
        ValueTable.of(settings.properties(), settings.propertyLookup(), options, settings);
    boolean hasMultilineNames =
        values.selectedNames().stream().anyMatch(name -> name.contains("\n"));
    Function<PlaceholderResolver, PlaceholderScanner> scannerFactory =
        switch (syntax) {
          case ANT -> resolver -> new AntScanner(resolver, hasMultilineNames);
          case SHELL, COMPOSE -> ShellScanner::new;
          case FLUX -> FluxScanner::new;
          case SPRING -> SpringScanner::new;
        };
    return (in, context) ->
        new PlaceholderResolver(options, values, scannerFactory, context).open(in);
  }
}
