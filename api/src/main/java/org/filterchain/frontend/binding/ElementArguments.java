package org.filterchain.frontend.binding;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.filterchain.frontend.tree.Node;
import org.filterchain.messages.Suggestions;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.StringFilterProvider;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Value;
import org.jspecify.annotations.Nullable;

/**
 * An element's attributes, positional values and text, matched to its declaration.
 *
 * @param values the value of each parameter that is set, by name
 * @param shorthandChildren the child elements that were written in {@linkplain
 *     Declaration#withNested shorthand}, as an attribute or a positional value
 */
record ElementArguments(
    Map<String, Value> values, List<ResolvedElement.Declared> shorthandChildren) {
  /**
   * Every string filter accepts this attribute without declaring it, since it only controls how the
   * chain splits the filter's input.
   */
  static final String BY_LINE = "byline";

  static ElementArguments of(ResolvedElement.Declared element) {
    ElementArguments arguments = new ElementArguments(new LinkedHashMap<>(), new ArrayList<>());
    Node node = element.node();
    node.element()
        .attributes()
        .forEach((name, value) -> arguments.addAttribute(name, value, element));
    node.element()
        .values()
        .forEach(value -> arguments.addPositional(value, node, element.declaration()));
    arguments.addText(node, element.declaration());
    for (Parameter<?> parameter : element.declaration().parameters()) {
      if (parameter.isRequired() && !arguments.values.containsKey(parameter.name())) {
        throw node.error("\"" + parameter.name() + "\" must be set. " + parameter.summary());
      }
    }
    return arguments;
  }

  /**
   * Returns the declaration of a child element, or null if the parent declares none of that name.
   */
  static @Nullable Declaration nestedDeclaration(Declaration parent, String name) {
    for (Declaration child : parent.nested()) {
      if (child.name().equalsIgnoreCase(name)) {
        return child;
      }
    }
    return null;
  }

  private void addAttribute(String name, Value value, ResolvedElement.Declared element) {
    Node node = element.node();
    Declaration declaration = element.declaration();
    Declaration child = nestedDeclaration(declaration, name);
    List<String> known = new ArrayList<>();
    declaration.parameters().forEach(parameter -> known.add(parameter.name()));
    boolean classPath =
        declaration.has(Declaration.Feature.CLASS_PATH)
            && (name.equals("classpath") || name.equals("classpathref"));
    if (name.equals(BY_LINE) && element.provider() instanceof StringFilterProvider) {
      // This only validates the value, which StageConfigurer reads later.
      node.flag(BY_LINE, true);
    } else if (known.contains(name)) {
      values.put(name, value);
    } else if (child != null && child.parameters().size() == 1) {
      addShorthandChild(child, value, node);
    } else if (!classPath && !Node.COMMON.contains(name)) {
      declaration.nested().stream()
          .filter(other -> other.parameters().size() == 1)
          .forEach(other -> known.add(other.name()));
      // In the pipe syntax, a positional value that contains = is parsed as an attribute.
      String hint = node.isInPipeSyntax() ? " Put a value in quotes if it holds =." : "";
      throw node.error(
          "there is no parameter \"" + name + "\"." + Suggestions.choices(name, known) + hint);
    }
  }

  private void addPositional(Value value, Node node, Declaration declaration) {
    for (Parameter<?> parameter : declaration.parameters()) {
      if (parameter.isPositional() && values.putIfAbsent(parameter.name(), value) == null) {
        return;
      }
    }
    for (Declaration child : declaration.nested()) {
      if (child.parameters().size() == 1 && child.parameters().get(0).isPositional()) {
        addShorthandChild(child, value, node);
        return;
      }
    }
    throw node.error(
        "no parameter is left for the value \""
            + value
            + "\": write name=value, put text with spaces in quotes, or start the next filter with"
            + " |");
  }

  private void addShorthandChild(Declaration child, Value value, Node parent) {
    Node node =
        new Node(
            Element.of(child.name(), parent.element().location())
                .with(child.parameters().get(0).name(), value),
            parent.scope());
    node.trust().checkElement(node.element(), child);
    shorthandChildren.add(
        new ResolvedElement.Declared(
            node, child, null, List.of(), List.of(), List.of(), List.of()));
  }

  private void addText(Node node, Declaration declaration) {
    String text = node.element().text();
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
}
