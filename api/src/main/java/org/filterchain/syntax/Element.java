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
 * An immutable, unchecked description of a filter or of one of its parts. These three are alike:
 *
 * <pre>{@code
 * <headfilter lines="3"/>
 * headfilter lines=3
 * Element.of("headfilter").with("lines", 3)
 * }</pre>
 *
 * <p>Names of elements and attributes take any letter case.
 */
public final class Element {
  /** How deep either syntax may nest. */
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

  /** Returns an empty element of a short name or a class name. */
  public static Element of(String name) {
    return of(name, Location.UNKNOWN);
  }

  /** Returns an empty element whose mistakes are reported at a place. */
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
    return XmlParser.parse(ChainFile.bytesOf(file), FileNames.shown(file));
  }

  /**
   * Returns the root of a file that starts like XML. Any other holds the pipe syntax, in which a
   * word that starts with {@code #} then begins a comment; its stages come as the children of a
   * {@code filterchain}.
   *
   * @throws ChainException if the file is unreadable or malformed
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

  /** Returns a copy with an attribute set to text that is not expanded. */
  public Element with(String attribute, String value) {
    return with(attribute, Value.literal(value));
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

  /** Returns a copy with further children. */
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

  /** Returns a copy of the tree with its values expanded. Resolving it again changes nothing. */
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

  /** Returns whether this element has a name, in any letter case. */
  public boolean is(String other) {
    return name.equalsIgnoreCase(other);
  }

  /** Returns where this element was written. */
  public Location location() {
    return location;
  }

  /** Returns the attributes in order, by their names in lower case. */
  public Map<String, Value> attributes() {
    return attributes;
  }

  /** Returns an attribute's text. */
  public Optional<String> attribute(String attribute) {
    Value value = attributes.get(foldCase(attribute));
    return value == null ? Optional.empty() : Optional.of(value.text());
  }

  /** Returns the bare values of the pipe syntax, which fill positional parameters. */
  public List<Value> values() {
    return values;
  }

  /** Returns the nested elements. */
  public List<Element> children() {
    return children;
  }

  /** Returns the text between the tags, which is not expanded. */
  public String text() {
    return text;
  }

  /** Returns the element as it was written, in the manner of the pipe syntax. For people. */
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

  /** Returns whether another element says the same, in whichever syntax and at whichever place. */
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

  /** White space between children is layout. */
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
