package org.filterchain.loading.recipes;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.filterchain.frontend.literals.Literals;
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.Suggestions;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Parameter;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Value;

/**
 * Reads the element that starts a recipe. In the pipe syntax its fields are positional too.
 *
 * <pre>
 * recipe SUMMARY (
 *   parameter NAME SUMMARY [default=VALUE]
 *   | example CHAIN INPUT OUTPUT [path=PATH] (property NAME VALUE | file NAME CONTENT))
 * </pre>
 */
final class RecipeHeader {
  private final Map<String, Value> defaults = new HashMap<>();
  private Declaration declaration;

  RecipeHeader(String name, Element header) {
    Fields fields =
        Fields.of(header, List.of("summary"), List.of(), List.of("parameter", "example"));
    try {
      declaration = Declaration.of(name, fields.text("summary"));
    } catch (IllegalArgumentException e) {
      throw error(header, "rename the file: " + e.getMessage());
    }
    for (Element child : header.children()) {
      try {
        declaration =
            child.is("parameter")
                ? declaration.with(parameter(child))
                : declaration.withExample(example(child));
      } catch (IllegalArgumentException e) {
        throw error(child, FailureMessages.describe(e));
      }
    }
  }

  Declaration declaration() {
    return declaration;
  }

  Map<String, Value> defaults() {
    return Map.copyOf(defaults);
  }

  private Parameter<String> parameter(Element element) {
    Fields fields = Fields.of(element, List.of("name", "summary"), List.of("default"), List.of());
    Parameter<String> parameter =
        Parameter.text(fields.text("name"), fields.text("summary")).positional();
    if (List.of("id", "refid").contains(parameter.name())) {
      throw error(
          element,
          "\"" + parameter.name() + "\" is an attribute of every element: choose another name");
    }
    Value otherwise = fields.values.get("default");
    if (otherwise == null) {
      return parameter.required();
    }
    defaults.put(parameter.name(), otherwise);
    return parameter.orElse(otherwise.toString());
  }

  private static Example example(Element element) {
    Fields fields =
        Fields.of(
            element,
            List.of("chain", "input", "output"),
            List.of("path"),
            List.of("property", "file"));
    Example example =
        Example.of(fields.text("chain"), fields.unescaped("input"), fields.unescaped("output"));
    for (Element child : element.children()) {
      if (child.is("property")) {
        Fields property = Fields.of(child, List.of("name", "value"), List.of(), List.of());
        example = example.withProperty(property.text("name"), property.text("value"));
      } else {
        Fields file = Fields.of(child, List.of("name", "content"), List.of(), List.of());
        example = example.withFile(file.text("name"), file.unescaped("content"));
      }
    }
    return fields.values.containsKey("path") ? example.withPath(fields.text("path")) : example;
  }

  private static ChainException error(Element element, String problem) {
    return new ChainException(element.location(), element.name() + ": " + problem);
  }

  /** The attributes and the positional values of one element, by name. */
  private record Fields(Map<String, Value> values) {
    static Fields of(
        Element element, List<String> required, List<String> optional, List<String> children) {
      List<String> known = Stream.concat(required.stream(), optional.stream()).toList();
      Map<String, Value> values = new HashMap<>(element.attributes());
      // Ant's users know this field as "description".
      if (known.contains("summary")
          && values.containsKey("description")
          && !values.containsKey("summary")) {
        values.put("summary", values.remove("description"));
      }
      for (String name : values.keySet()) {
        if (!known.contains(name)) {
          throw error(
              element,
              "there is no attribute \"" + name + "\"." + Suggestions.choices(name, known));
        }
      }
      Iterator<Value> positional = element.values().iterator();
      for (String name : required) {
        if (!values.containsKey(name)) {
          if (!positional.hasNext()) {
            throw error(
                element, "\"" + name + "\" must be set: it takes " + String.join(", ", known));
          }
          values.put(name, positional.next());
        }
      }
      if (positional.hasNext() || !element.text().isBlank()) {
        throw error(
            element,
            "it takes only "
                + String.join(", ", known)
                + ": put text with spaces in quotes, and write | before the next element");
      }
      for (Element child : element.children()) {
        if (children.stream().noneMatch(child::is)) {
          throw error(
              child,
              "it cannot stand in "
                  + element.name()
                  + ", and filters come after the recipe's header."
                  + Suggestions.choices(child.name(), children));
        }
      }
      return new Fields(values);
    }

    /** Returns a field as it was written, since no property is expanded in the header. */
    String text(String name) {
      return requireNonNull(values.get(name)).toString();
    }

    String unescaped(String name) {
      return Literals.unescape(text(name));
    }
  }
}
