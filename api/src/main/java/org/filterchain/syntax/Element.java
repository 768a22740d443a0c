package org.filterchain.syntax;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import org.filterchain.messages.FileNames;
import org.jspecify.annotations.Nullable;

/**
 * An immutable node in the syntax tree of a chain: a filter, or something nested in one. It is not
 * validated until a chain is built from it. These three are equivalent:
 *
 * <pre>{@code
 * <headfilter lines="3"/>
 * headfilter lines=3
 * Element.of("headfilter").with("lines", 3)
 * }</pre>
 *
 * <p>The names of elements and attributes are case-insensitive.
 *
 * @since 0.1.0
 */
public final class Element {
  /** The maximum nesting depth, in both XML and the pipe syntax. */
  static final int MAX_DEPTH = 100;

  private final String name;
  private final Location location;
  private final Map<String, Value> attributes;
  private final List<Value> values;
  private final List<Element> children;
  private final String text;

  Element(
      String name,
      Location location,
      Map<String, Value> attributes,
      List<Value> values,
      List<Element> children,
      String text) {
    this.name = requireNonNull(name);
    this.location = requireNonNull(location);
    this.attributes = Collections.unmodifiableMap(new LinkedHashMap<>(attributes));
    this.values = List.copyOf(values);
    this.children = List.copyOf(children);
    this.text = requireNonNull(text);
  }

  /** Returns an element without attributes or children, given a short name or a class name. */
  public static Element of(String name) {
    return of(name, Location.UNKNOWN);
  }

  /** Like {@link #of(String)}, with the location at which the element's errors are reported. */
  public static Element of(String name, Location location) {
    return new Element(name, location, Map.of(), List.of(), List.of(), "");
  }

  /**
   * Returns the stages of a chain in pipe syntax.
   *
   * @throws ChainException if the text is malformed
   */
  public static List<Element> parsePipe(String pipe) {
    return PipeParser.ofArgument(pipe).parse();
  }

  /**
   * Returns the root of an XML document. No external entity is read.
   *
   * @throws ChainException if the text is malformed
   */
  public static Element parseXml(String xml) {
    return XmlParser.parse(xml);
  }

  /**
   * Returns the root of an XML file. No external entity is read.
   *
   * @throws ChainException if the file is unreadable or malformed
   */
  public static Element readXml(Path file) {
    return XmlParser.parse(ChainFile.bytesOf(file), FileNames.forMessage(file));
  }

  /**
   * Reads a chain file in either syntax. If it starts like XML, its root element is returned.
   * Otherwise it is parsed as pipe syntax, and its stages are returned as the children of a {@code
   * filterchain} element. In such a file, a word that starts with {@code #} begins a comment.
   *
   * @throws ChainException if the file is unreadable or malformed
   * @since 0.2.0
   */
  public static Element read(Path file) {
    return ChainFile.read(file);
  }

  /** Returns a copy with an attribute set. */
  public Element with(String attribute, Value value) {
    Map<String, Value> more = new LinkedHashMap<>(attributes);
    more.put(foldCase(attribute), requireNonNull(value));
    return new Element(name, location, more, values, children, text);
  }

  /** Returns a copy with an attribute set to literal text, in which no property is expanded. */
  public Element with(String attribute, String value) {
    return with(attribute, Value.literal(value));
  }

  /**
   * Returns a copy with an attribute that names a file, which is read from the path's own file
   * system. A relative path of the default file system starts at the chain's base folder.
   *
   * @since 0.4.0
   */
  public Element with(String attribute, Path file) {
    return with(attribute, Value.of(file));
  }

  /** Returns a copy with an attribute set to a number. */
  public Element with(String attribute, long value) {
    return with(attribute, Long.toString(value));
  }

  /** Returns a copy with an attribute set to true or false. */
  public Element with(String attribute, boolean value) {
    return with(attribute, Boolean.toString(value));
  }

  /** Returns a copy without an attribute. */
  public Element without(String attribute) {
    Map<String, Value> fewer = new LinkedHashMap<>(attributes);
    fewer.remove(foldCase(attribute));
    return new Element(name, location, fewer, values, children, text);
  }

  /** Returns a copy with children appended to the existing ones. */
  public Element withChildren(List<Element> added) {
    List<Element> more = new ArrayList<>(children);
    more.addAll(added);
    return new Element(name, location, attributes, values, more, text);
  }

  /** Returns a copy with one more child. */
  public Element withChild(Element child) {
    return withChildren(List.of(child));
  }

  /** Returns a copy with this text between its tags. */
  public Element withText(String content) {
    return new Element(name, location, attributes, values, children, content);
  }

  /**
   * Returns a copy of the tree in which each {@code ${name}} in an attribute or a positional value
   * is expanded. Resolving the copy again changes nothing.
   *
   * @param properties returns a property's value, or null to leave the reference as it is
   */
  public Element resolve(Function<String, @Nullable String> properties) {
    try {
      return expanded(properties);
    } catch (IllegalArgumentException e) {
      throw new ChainException(location, name + ": " + e.getMessage(), e);
    }
  }

  private Element expanded(Function<String, @Nullable String> properties) {
    Map<String, Value> newAttributes = new LinkedHashMap<>();
    for (Map.Entry<String, Value> attribute : attributes.entrySet()) {
      newAttributes.put(attribute.getKey(), attribute.getValue().resolve(properties));
    }
    List<Value> newValues = new ArrayList<>();
    for (Value value : values) {
      newValues.add(value.resolve(properties));
    }
    List<Element> newChildren = new ArrayList<>();
    for (Element child : children) {
      newChildren.add(child.resolve(properties));
    }
    return new Element(name, location, newAttributes, newValues, newChildren, text);
  }

  /** Returns the name as it was written. */
  public String name() {
    return name;
  }

  /** Returns whether this element has the given name, ignoring case. */
  public boolean is(String other) {
    return name.equalsIgnoreCase(other);
  }

  /** Returns where this element was written. */
  public Location location() {
    return location;
  }

  /** Returns the attributes in the order in which they were written, keyed by lower-case name. */
  public Map<String, Value> attributes() {
    return attributes;
  }

  /** Returns an attribute's text. */
  public Optional<String> attribute(String attribute) {
    Value value = attributes.get(foldCase(attribute));
    return value == null ? Optional.empty() : Optional.of(value.text());
  }

  /** Returns the positional values: those that the pipe syntax gives without {@code name=}. */
  public List<Value> values() {
    return values;
  }

  /** Returns the nested elements. */
  public List<Element> children() {
    return children;
  }

  /** Returns the text between the tags. Properties are not expanded in it. */
  public String text() {
    return text;
  }

  /**
   * Returns the element in a form like the pipe syntax, with properties unexpanded. It is meant for
   * display, not for parsing.
   */
  @Override
  public String toString() {
    StringJoiner words = new StringJoiner(" ").add(name);
    values.forEach(value -> words.add(quote(value.toString())));
    attributes.forEach((key, value) -> words.add(key + "=" + quote(value.toString())));
    if (!text.isBlank()) {
      words.add(quote(text.strip()));
    }
    StringJoiner nested = new StringJoiner(" | ", " (", ")").setEmptyValue("");
    children.forEach(child -> nested.add(child.toString()));
    return words.toString() + nested;
  }

  /** Compares names, values, children and text. Locations and the source syntax are ignored. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Element element
        && foldCase(name).equals(foldCase(element.name))
        && attributes.equals(element.attributes)
        && values.equals(element.values)
        && children.equals(element.children)
        && significantText().equals(element.significantText());
  }

  @Override
  public int hashCode() {
    return Objects.hash(foldCase(name), attributes, values, children, significantText());
  }

  /** Text that is all white space is only indentation, and so counts as empty. */
  private String significantText() {
    return text.isBlank() ? "" : text;
  }

  private static String quote(String value) {
    return value.matches("[^\\s|()='\"]+") ? value : "'" + value.replace("'", "'\"'\"'") + "'";
  }

  static String foldCase(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
