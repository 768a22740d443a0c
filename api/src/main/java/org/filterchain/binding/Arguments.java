package org.filterchain.binding;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.filterchain.names.Suggestions;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Parameter;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Value;
import org.filterchain.types.Node;
import org.jspecify.annotations.Nullable;

/** An element's values, sorted into the parameters and nested elements that are declared. */
final class Arguments {
  /** The value of each parameter that is set, by name. */
  final Map<String, Value> values = new LinkedHashMap<>();

  /** The declared children, with the short forms spelled out. */
  final List<Element> nested = new ArrayList<>();

  /** The children that one of the declaration's features accounts for. */
  final List<Element> others = new ArrayList<>();

  private final Node node;
  private final Declaration declaration;

  Arguments(Node node, Declaration declaration) {
    this.node = node;
    this.declaration = declaration;
    Element element = node.element();
    for (Map.Entry<String, Value> attribute : element.attributes().entrySet()) {
      addAttribute(attribute.getKey(), attribute.getValue());
    }
    for (Value value : element.values()) {
      addBare(value);
    }
    addText(element.text());
    for (Element child : element.children()) {
      addChild(child);
    }
    for (Parameter<?> parameter : declaration.parameters()) {
      if (parameter.isRequired() && !values.containsKey(parameter.name())) {
        throw node.error("\"" + parameter.name() + "\" must be set. " + parameter.summary());
      }
    }
  }

  /** Returns the declaration of a nested element. */
  static @Nullable Declaration nestedDeclaration(Declaration parent, String name) {
    for (Declaration child : parent.nested()) {
      if (child.name().equalsIgnoreCase(name)) {
        return child;
      }
    }
    return null;
  }

  private boolean declares(String name) {
    for (Parameter<?> parameter : declaration.parameters()) {
      if (parameter.name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  private void addAttribute(String name, Value value) {
    Declaration child = nestedDeclaration(declaration, name);
    boolean classPath =
        declaration.has(Declaration.Feature.CLASS_PATH)
            && (name.equals("classpath") || name.equals("classpathref"));
    if (declares(name)) {
      values.put(name, value);
    } else if (child != null && child.parameters().size() == 1) {
      addShortForm(child, value);
    } else if (!classPath && !Node.COMMON.contains(name)) {
      List<String> known = new ArrayList<>();
      declaration.parameters().forEach(parameter -> known.add(parameter.name()));
      declaration.nested().stream()
          .filter(other -> other.parameters().size() == 1)
          .forEach(other -> known.add(other.name()));
      throw node.error(
          "there is no parameter \""
              + name
              + "\"."
              + Suggestions.choices(name, known)
              + quotingHint());
    }
  }

  /** Only the pipe syntax has columns, and only there can a value be taken for a parameter. */
  private String quotingHint() {
    return node.element().location().column() > 0 ? " Put a value in quotes if it holds =." : "";
  }

  private void addBare(Value value) {
    for (Parameter<?> parameter : declaration.parameters()) {
      if (parameter.isPositional() && values.putIfAbsent(parameter.name(), value) == null) {
        return;
      }
    }
    for (Declaration child : declaration.nested()) {
      if (child.parameters().size() == 1 && child.parameters().get(0).isPositional()) {
        addShortForm(child, value);
        return;
      }
    }
    throw node.error(
        "no parameter is left for the value \""
            + value
            + "\": write name=value, put text with spaces in"
            + " quotes, or start the next filter with |");
  }

  private void addShortForm(Declaration child, Value value) {
    nested.add(
        Element.of(child.name(), node.element().location())
            .with(child.parameters().get(0).name(), value));
  }

  private void addText(String text) {
    if (text.isBlank()) {
      return;
    }
    for (Parameter<?> parameter : declaration.parameters()) {
      if (parameter.takesNestedText()
          && values.putIfAbsent(parameter.name(), Value.literal(text)) == null) {
        return;
      }
    }
    throw node.error("it takes no text between its tags: use an attribute");
  }

  private void addChild(Element child) {
    if (nestedDeclaration(declaration, child.name()) != null) {
      nested.add(child);
    } else if (declaration.has(Declaration.Feature.TOKEN_PARTS)
        || (declaration.has(Declaration.Feature.DEFINED_OBJECTS) && !child.is("classpath"))
        || (declaration.has(Declaration.Feature.PROPERTY_SETS) && child.is("propertyset"))) {
      others.add(child);
    } else if (!(declaration.has(Declaration.Feature.CLASS_PATH) && child.is("classpath"))) {
      throw node.unexpected(child, declaration.nested().stream().map(Declaration::name).toList());
    }
  }
}
