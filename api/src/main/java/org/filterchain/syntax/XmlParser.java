package org.filterchain.syntax;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringReader;
import java.io.UnsupportedEncodingException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.filterchain.encoding.DecodedFile;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/** Reads XML into elements, with the JDK's own parser and without touching any other file. */
final class XmlParser extends DefaultHandler2 {
  /** Java 17's default limits. Later JDKs lowered them, and a chain file must work on every JDK. */
  private static final Map<String, String> LIMITS =
      Map.of(
          "entityExpansionLimit", "64000",
          "entityReplacementLimit", "3000000",
          "totalEntitySizeLimit", "50000000",
          "maxGeneralEntitySizeLimit", "0",
          "maxParameterEntitySizeLimit", "1000000",
          "elementAttributeLimit", "10000",
          "maxXMLNameLimit", "1000",
          // Element.MAX_DEPTH is enforced instead, with a clearer message.
          "maxElementDepth", "0");

  /** Matches a document's start up to its external DTD reference, which group 1 captures. */
  private static final Pattern EXTERNAL_DTD =
      Pattern.compile(
          "(?s)(?>\\s++|<\\?.*?\\?>|<!--.*?-->)*+<!DOCTYPE\\s++[^\\s\\[>]++\\s++((?:SYSTEM|PUBLIC)(?:\\s++(?:\"[^\"]*+\"|'[^']*+')){1,2})");

  private final String source;
  private final Deque<OpenElement> openElements = new ArrayDeque<>();
  private @Nullable Locator locator;
  private @Nullable Element root;

  /**
   * The line on which the previous SAX event ended. SAX reports only where a tag ends, so this
   * serves as the line on which the next tag starts.
   */
  private int previousLine;

  private record OpenElement(Element tag, List<Element> children, StringBuilder text) {}

  private XmlParser(String source) {
    this.source = source;
  }

  static Element parse(String xml) {
    return new XmlParser(Location.UNKNOWN.source()).parseDocument(xml);
  }

  static Element parse(byte[] bytes, String source) {
    DecodedFile decoded;
    try {
      // Decode here, because for most encodings the SAX parser silently replaces malformed bytes
      // with U+FFFD.
      decoded = DecodedFile.ofXml(bytes);
    } catch (UnsupportedEncodingException e) {
      throw new ChainException(
          new Location(source, 1, 0), "malformed XML: unknown encoding " + e.getMessage(), e);
    }
    if (!decoded.isValid()) {
      throw new ChainException(
          new Location(source, decoded.lastLine(), 0),
          "malformed XML: this line is not valid "
              + decoded.charset()
              + ". Save it as UTF-8, or declare its encoding.");
    }
    return new XmlParser(source).parseDocument(decoded.text());
  }

  /**
   * Blanks out the reference to an external DTD, keeping the line breaks. If a document has an
   * external DTD that is not loaded, the SAX parser silently drops undeclared entities from
   * attribute values.
   */
  private static String withoutExternalDtd(String xml) {
    Matcher dtd = EXTERNAL_DTD.matcher(xml);
    return dtd.lookingAt()
        ? xml.substring(0, dtd.start(1))
            + dtd.group(1).replaceAll("[^\r\n]", " ")
            + xml.substring(dtd.end(1))
        : xml;
  }

  private Element parseDocument(String xml) {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      SAXParser parser = factory.newSAXParser();
      parser.setProperty("http://xml.org/sax/properties/lexical-handler", this);
      for (Map.Entry<String, String> limit : LIMITS.entrySet()) {
        parser.setProperty("jdk.xml." + limit.getKey(), limit.getValue());
      }
      InputSource input = new InputSource(new StringReader(withoutExternalDtd(xml)));
      // Line numbers restart inside an entity. Only the document itself gets a public ID, so a
      // locator without one is known to point into an entity.
      input.setPublicId(source);
      parser.parse(input, this);
      return requireNonNull(root);
    } catch (SAXException | IOException e) {
      int line =
          e instanceof SAXParseException parse && parse.getPublicId() != null
              ? parse.getLineNumber()
              : here().line();
      throw new ChainException(
          new Location(source, Math.max(line, 0), 0), "malformed XML: " + e.getMessage(), e);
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
    Location location = openElements.isEmpty() ? here() : new Location(source, previousLine, 0);
    if (openElements.size() == Element.MAX_DEPTH) {
      throw new ChainException(location, "elements nest more than " + Element.MAX_DEPTH + " deep");
    }
    Map<String, Value> values = new LinkedHashMap<>();
    for (int i = 0; i < attributes.getLength(); i++) {
      String key = Element.foldCase(attributes.getQName(i));
      boolean isSchemaHint =
          key.equals("xmlns") || key.startsWith("xmlns:") || key.startsWith("xsi:");
      if (!isSchemaHint && values.put(key, Value.template(attributes.getValue(i))) != null) {
        throw new ChainException(location, "\"" + key + "\" is set twice: remove one");
      }
    }
    Element tag = new Element(name, location, values, List.of(), List.of(), "");
    openElements.push(new OpenElement(tag, new ArrayList<>(), new StringBuilder()));
    previousLine = here().line();
  }

  @Override
  public void characters(char[] chars, int start, int length) {
    openElements.element().text().append(chars, start, length);
    previousLine = here().line();
  }

  @Override
  public void ignorableWhitespace(char[] chars, int start, int length) {
    previousLine = here().line();
  }

  @Override
  public void processingInstruction(String target, String data) {
    previousLine = here().line();
  }

  @Override
  public void endDTD() {
    previousLine = here().line();
  }

  @Override
  public void comment(char[] chars, int start, int length) {
    previousLine = here().line();
  }

  @Override
  public void endElement(String uri, String localName, String name) {
    OpenElement ended = openElements.pop();
    root = ended.tag().withChildren(ended.children()).withText(ended.text().toString());
    if (!openElements.isEmpty()) {
      openElements.element().children().add(root);
    }
    previousLine = here().line();
  }

  private Location here() {
    return new Location(
        source,
        locator == null || locator.getPublicId() == null
            ? previousLine
            : Math.max(0, locator.getLineNumber()),
        0);
  }
}
