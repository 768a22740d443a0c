package org.filterchain.filters.placeholders;

import java.util.function.Function;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;

/** {@code expandproperties}: replaces each {@code ${name}} with its property. */
public final class ExpandProperties implements FilterProvider {
  @Override
  public Declaration declaration() {
    return Declaration.of(
            "expandproperties",
            "Replaces each ${name} with its property, and $$ with $. Unknown names stay.")
        .with(Options.parameters())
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
                .withProperty("DB_HOST", "db:${port:-5432}"));
  }

  @Override
  public Filter filter(Settings settings) {
    Options options = Options.of(settings);
    Values values =
        Values.of(settings.properties(), settings.propertyLookup(), options.only(), settings);
    Block prefix = Block.of(options.only());
    boolean multiline = values.known().stream().anyMatch(name -> name.contains("\n"));
    Function<Resolver, Scanner> syntax = resolver -> new Expander(resolver, prefix, multiline);
    return (in, context) -> new Resolver(options, values, syntax, context).open(in);
  }
}
