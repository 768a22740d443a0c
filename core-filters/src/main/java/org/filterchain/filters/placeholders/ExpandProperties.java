package org.filterchain.filters.placeholders;

import java.util.Optional;
import java.util.function.Function;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Format;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.jspecify.annotations.Nullable;

/** {@code expandproperties}: replaces each {@code ${name}} with its property. */
public final class ExpandProperties implements FilterProvider {
  private static final Parameter<Boolean> DEFAULTS =
      Parameter.flag(
          "defaults", "Lets ${name:-text} give that text if the property is unset or empty.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "expandproperties",
            "Replaces each ${name} with its property, and $$ with $. Unknown names stay.")
        .with(Substitution.ONLY, Substitution.ESCAPE, DEFAULTS)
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
                .withProperty("app.dir", "C:\\x"));
  }

  @Override
  public Filter filter(Settings settings) {
    Expander.Names names =
        Expander.Names.of(settings.properties(), settings.get(Substitution.ONLY));
    boolean defaults = settings.get(DEFAULTS);
    Optional<Function<String, @Nullable String>> lookup = settings.propertyLookup();
    Format escape = settings.get(Substitution.ESCAPE);
    return (in, context) -> {
      Substitution substitution = new Substitution(escape, context);
      return substitution.open(
          new Expander(names, new LazyValues(lookup), defaults, substitution), in);
    };
  }
}
