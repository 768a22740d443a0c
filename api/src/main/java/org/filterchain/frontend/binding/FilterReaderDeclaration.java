package org.filterchain.frontend.binding;

import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;

/**
 * Declares {@code filterreader}, so that a registry can list and describe it. {@link NameResolver}
 * handles the element itself, so this provider never creates a filter.
 */
public final class FilterReaderDeclaration implements FilterProvider {
  @Override
  public Declaration declaration() {
    Declaration param =
        Declaration.of("param", "A parameter for a reader that is Parameterizable.")
            .with(
                Parameter.text("name", "Its name."),
                Parameter.text("type", "Its type."),
                Parameter.text("value", "Its value."));
    return Declaration.of(
            FilterReaderElement.NAME, "Runs a java.io.FilterReader, or a filter by its class name.")
        .with(
            Parameter.text(
                    "classname", "The class, which has a public constructor that takes a Reader.")
                .required())
        .withNested(param)
        .withFeature(Declaration.Feature.CLASS_PATH)
        .withExample(
            "filterreader classname=org.apache.tools.ant.filters.HeadFilter (param name=lines"
                + " value=1)",
            "a\nb\n",
            "a\n");
  }

  @Override
  public Filter filter(Settings settings) {
    throw settings.error("filterreader cannot be named by class name or typedef: use it directly");
  }
}
