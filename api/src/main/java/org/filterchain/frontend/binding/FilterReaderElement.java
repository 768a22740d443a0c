package org.filterchain.frontend.binding;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.filterchain.frontend.tree.Node;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Parameterizable;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Value;

/**
 * Reads Ant's generic {@code filterreader} element, whose {@code param} children stand for the
 * attributes and children of the filter that it names.
 */
final class FilterReaderElement {
  static final String NAME = "filterreader";

  private FilterReaderElement() {}

  /** Checks the element, and returns its {@code param}s. */
  static List<Node> params(Node reader) {
    List<Node> params = new ArrayList<>();
    for (Node child :
        reader.allow("classname classpath classpathref", "param classpath").children()) {
      if (child.name().equals("param")) {
        params.add(child.allow("name type value", ""));
      }
    }
    return params;
  }

  static Parameterizable.Param toParam(Node param) {
    return new Parameterizable.Param(
        param.text("name").orElse(null),
        param.text("type").orElse(null),
        param.text("value").orElse(null));
  }

  /**
   * Converts a {@code filterreader} to the equivalent element with the provider's short name, which
   * Ant's manual calls the convenience form.
   */
  static Element toElement(Node reader, Declaration declaration) {
    Element element = Element.of(declaration.name(), reader.element().location());
    for (Node param : params(reader)) {
      param.required("value");
      Map<String, Value> attributes = param.element().attributes();
      Value value = requireNonNull(attributes.get("value"));
      String type = param.text("type").orElse("");
      Declaration child = ElementArguments.nestedDeclaration(declaration, type);
      if (child == null) {
        // If the type names a parameter, it decides. If it is only a category, such as "tokenchar",
        // the name decides.
        boolean typeDecides =
            declaration.parameters().stream()
                .anyMatch(known -> known.name().equalsIgnoreCase(type));
        String name = typeDecides ? type : param.text("name").orElse(type);
        element = element.with(name, value);
        continue;
      }
      List<Parameter<?>> childParameters = child.parameters();
      Element nested = Element.of(child.name(), param.element().location());
      if (childParameters.size() > 1) {
        param.required("name");
        nested = nested.with(childParameters.get(0).name(), requireNonNull(attributes.get("name")));
      }
      element =
          element.withChild(
              childParameters.isEmpty()
                  ? nested
                  : nested.with(
                      childParameters.get(Math.min(1, childParameters.size() - 1)).name(), value));
    }
    return element;
  }
}
