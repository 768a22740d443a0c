package org.filterchain.syntax;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.StringReader;
import java.io.UnsupportedEncodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.filterchain.encoding.ByteOrderMark;
import org.filterchain.names.Causes;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/** Reads XML into elements, with the JDK's own parser and without touching any other file. */
final class XmlParser extends DefaultHandler2 {
  private final String source;
  private final Deque<Open> open = new ArrayDeque<>();
  private @Nullable Locator locator;
  private @Nullable Element root;

  /** Where the previous event ended. The parser reports only where a tag ends. */
  private int previousLine;

  private record Open(Element tag, List<Element> children, StringBuilder text) {}

  private XmlParser(String source) {
    this.source = source;
  }

  static Element parse(String xml) {
    return new XmlParser(Location.UNKNOWN.source()).parse(new InputSource(new StringReader(xml)));
  }

  static Element read(Path file) {
    XmlParser parser = new XmlParser(Causes.name(file));
    try {
      byte[] bytes = Files.readAllBytes(file);
      // A mark outranks the declaration, which editors leave behind when they convert a file.
      String marked = ByteOrderMark.decodeMarked(bytes);
      return parser.parse(
          marked == null
              ? new InputSource(new ByteArrayInputStream(bytes))
              : new InputSource(new StringReader(marked)));
    } catch (IOException e) {
      throw new ChainException(parser.here(), "cannot be read: " + Causes.describe(e), e);
    }
  }

  private Element parse(InputSource input) {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      SAXParser parser = factory.newSAXParser();
      parser.setProperty("http://xml.org/sax/properties/lexical-handler", this);
      // The JDK's own default varies with its version; ours is checked with a better message.
      parser.setProperty("jdk.xml.maxElementDepth", "0");
      parser.parse(input, this);
      return requireNonNull(root);
    } catch (SAXException | IOException e) {
      int line = e instanceof SAXParseException parse ? parse.getLineNumber() : here().line();
      boolean undecodable =
          e instanceof CharConversionException || e.getCause() instanceof CharConversionException;
      String remedy = undecodable ? " Save it as UTF-8, or declare its encoding." : "";
      String what = e instanceof UnsupportedEncodingException ? "unknown encoding " : "";
      throw new ChainException(
          new Location(source, Math.max(line, 0), 0),
          "malformed XML: " + what + e.getMessage() + remedy,
          e);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("the JDK's XML parser lacks a standard feature", e);
    }
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
  }

  @Override
  public InputSource resolveEntity(String name, String publicId, String base, String systemId) {
    throw new ChainException(
        here(), "external entities are not read: put the content of \"" + systemId + "\" here");
  }

  @Override
  public void skippedEntity(String name) {
    throw new ChainException(here(), "the entity \"" + name + "\" is not declared in this file");
  }

  @Override
  public void startElement(String uri, String localName, String name, Attributes attributes) {
    Location location = open.isEmpty() ? here() : new Location(source, previousLine, 0);
    if (open.size() == Element.MAX_DEPTH) {
      throw new ChainException(location, "elements nest more than " + Element.MAX_DEPTH + " deep");
    }
    Map<String, Value> values = new LinkedHashMap<>();
    for (int i = 0; i < attributes.getLength(); i++) {
      String key = Element.fold(attributes.getQName(i));
      boolean forEditors =
          key.equals("xmlns") || key.startsWith("xmlns:") || key.startsWith("xsi:");
      if (!forEditors && values.put(key, Value.template(attributes.getValue(i))) != null) {
        throw new ChainException(location, "\"" + key + "\" is set twice: remove one");
      }
    }
    Element tag = new Element(name, location, values, List.of(), List.of(), "");
    open.push(new Open(tag, new ArrayList<>(), new StringBuilder()));
    previousLine = here().line();
  }

  @Override
  public void characters(char[] chars, int start, int length) {
    open.element().text().append(chars, start, length);
    previousLine = here().line();
  }

  @Override
  public void ignorableWhitespace(char[] chars, int start, int length) {
    previousLine = here().line();
  }

  @Override
  public void comment(char[] chars, int start, int length) {
    previousLine = here().line();
  }

  @Override
  public void endElement(String uri, String localName, String name) {
    Open ended = open.pop();
    root = ended.tag().withChildren(ended.children()).withText(ended.text().toString());
    if (!open.isEmpty()) {
      open.element().children().add(root);
    }
    previousLine = here().line();
  }

  private Location here() {
    return new Location(source, locator == null ? 0 : Math.max(0, locator.getLineNumber()), 0);
  }
}
