package org.filterchain.frontend.tree;

import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.PatternSyntaxException;
import org.filterchain.frontend.literals.Literals;
import org.filterchain.frontend.trust.Trust;
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.Suggestions;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.syntax.Value;
import org.jspecify.annotations.Nullable;

/**
 * An element whose properties are expanded, together with its scope. It parses and validates
 * attributes, and creates errors that have the element's location.
 */
public record Node(Element element, Scope scope) {
  /** The attributes that every element takes. */
  public static final Set<String> COMMON = Set.of("id", "description", "taskname");

  /** Put this in the list of children for {@link #allow} to allow text between the tags. */
  public static final String TEXT = "#text";

  private static final int MAX_QUOTED_LENGTH = 200;

  /**
   * Rejects any attribute or child that is not listed, and returns this node.
   *
   * @param attributes the allowed names, in lower case and separated by spaces
   * @param children the allowed children in the same form, which may include {@link #TEXT}
   */
  public Node allow(String attributes, String children) {
    List<String> nested = words(children);
    allowAnyChildren(attributes, nested.remove(TEXT));

    for (Element child : element.children()) {
      if (!nested.contains(child.name().toLowerCase(Locale.ROOT))) {
        throw unexpected(child, nested);
      }
    }
    return this;
  }

  /** Refuses all but the listed attributes, and leaves the children to the caller. */
  public void allowAnyChildren(String attributes, boolean takesText) {
    List<String> known = words(attributes);
    for (String name : element.attributes().keySet()) {
      if (!known.contains(name) && !COMMON.contains(name)) {
        throw UnsupportedFeature.at(
            element.location(),
            element.name() + ": the attribute \"" + name + "\"",
            "." + Suggestions.choices(name, known));
      }
    }
    if ((!takesText && !element.text().isBlank()) || !element.values().isEmpty()) {
      throw error("it takes no text: use attributes and nested elements");
    }
  }

  private static List<String> words(String list) {
    return new ArrayList<>(list.isEmpty() ? List.of() : Arrays.asList(list.split(" ", -1)));
  }

  /** Returns the error for a child that does not belong here. */
  public ChainException unexpected(Element child, Collection<String> known) {
    return UnsupportedFeature.at(
        child.location(),
        element.name() + ": the nested element \"" + child.name() + "\"",
        "." + Suggestions.choices(child.name(), known));
  }

  /** Returns the name in lower case. */
  public String name() {
    return element.name().toLowerCase(Locale.ROOT);
  }

  /** Returns the trust that applies to this element as a whole. */
  public Trust trust() {
    return scope.trustOf(element);
  }

  /** Returns whether this was written in the pipe syntax, whose locations alone have a column. */
  public boolean isInPipeSyntax() {
    return element.location().column() > 0;
  }

  /** Returns the children, with each {@code refid} followed. */
  public List<Node> children() {
    List<Node> children = new ArrayList<>();
    for (Element child : element.children()) {
      children.add(scope.node(child));
    }
    return children;
  }

  /** Returns whether an attribute is set. */
  public boolean has(String attribute) {
    return element.attributes().containsKey(attribute);
  }

  /** Returns an attribute's text. */
  public Optional<String> text(String attribute) {
    return element.attribute(attribute);
  }

  /** Returns the text between the tags, with its properties expanded. */
  public String expandedText() {
    return expand(element.text(), scope::property);
  }

  /** Expands the property references in a template, and reports any error at this element. */
  public String expand(String template, Function<String, @Nullable String> properties) {
    return Element.of(element.name(), element.location())
        .with(TEXT, Value.template(template))
        .resolve(properties)
        .attribute(TEXT)
        .orElseThrow();
  }

  /** Returns whether Ant's {@code if} and {@code unless} let this element apply. */
  public boolean applies() {
    String when = text("if").orElse("");
    String unless = text("unless").orElse("");
    return (when.isEmpty() || isTrue(when)) && (unless.isEmpty() || !isTrue(unless));
  }

  /** A condition is either a boolean, or the name of a property that has to be set. */
  private boolean isTrue(String condition) {
    try {
      return Literals.flag(condition);
    } catch (IllegalArgumentException e) {
      return scope.property(condition) != null;
    }
  }

  /** Returns the text of an attribute that must be set. */
  public String required(String attribute) {
    return text(attribute).orElseThrow(() -> error("\"" + attribute + "\" must be set"));
  }

  /** Returns an attribute as a flag. */
  public boolean flag(String attribute, boolean otherwise) {
    return parse(attribute, Literals::flag).orElse(otherwise);
  }

  /** Returns an attribute as a path, resolved against the base folder. */
  public Optional<Path> path(String attribute) {
    return parse(attribute, scope::resolve);
  }

  /** Returns the path in an attribute that must be set. */
  public Path requiredPath(String attribute) {
    required(attribute);
    return path(attribute).orElseThrow();
  }

  /** Returns an attribute as an encoding. */
  public Optional<Charset> charset(String attribute) {
    return parse(attribute, Literals::charset);
  }

  /** Returns an attribute, converted by a parser that throws IllegalArgumentException. */
  public <T> Optional<T> parse(String attribute, Function<String, T> parser) {
    try {
      return text(attribute).map(parser);
    } catch (PatternSyntaxException e) {
      throw error(attribute, "the pattern is malformed: " + e.getDescription());
    } catch (InvalidPathException e) {
      throw error(attribute, "that is not a valid path: " + e.getReason());
    } catch (IllegalArgumentException e) {
      throw error(attribute, FailureMessages.describe(e));
    }
  }

  /** Returns a problem at this element. */
  public Problem problem(String description) {
    return Problem.at(element.location(), element.name() + ": " + description);
  }

  /** Returns an error at this element. */
  public ChainException error(String problem) {
    return error(problem, (Throwable) null);
  }

  /** Returns an error at this element, with its cause. */
  public ChainException error(String problem, @Nullable Throwable cause) {
    return new ChainException(problem(problem), cause);
  }

  /** Returns an error that quotes an attribute as it was written. */
  public ChainException error(String attribute, String problem) {
    return error(attribute, element.attributes().get(attribute), problem, null);
  }

  /** Returns an error that quotes a value as it was written, and names its unset properties. */
  public ChainException error(
      String name, @Nullable Value value, String problem, @Nullable Throwable cause) {
    String description =
        name
            + (value == null
                ? ""
                : "=\"" + FailureMessages.shortened(value.toString(), MAX_QUOTED_LENGTH) + "\"")
            + ": "
            + problem;
    if (value != null && !value.unknownProperties().isEmpty()) {
      String unset = String.join(", ", value.unknownProperties());
      return new ChainException(
          problem(description + " (no property is named " + unset + ")")
              .with(Remedy.DEFINE_PROPERTY),
          cause);
    }
    return error(description, cause);
  }
}
