package org.filterchain.cli.help;

import com.google.common.xml.XmlEscapers;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.filterchain.Registry;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Registration;
import org.filterchain.spi.StringFilterProvider;
import org.filterchain.spi.TokenizerProvider;

/**
 * Generates the XSD of chain files. It accepts names in lower case only, and a property reference
 * in place of a value of any type.
 */
public final class Schema {
  private static final String ANY_ELEMENT = "<xs:any processContents=\"lax\"/>\n";

  private static final String STAGES = "<xs:group ref=\"stages\"/>\n";

  private Schema() {}

  /** Returns the schema for the providers of a registry. */
  public static String of(Registry registry) {
    Map<String, Registration> byName = new TreeMap<>();
    registry.providers().forEach(found -> byName.putIfAbsent(found.declaration().name(), found));
    StringBuilder stages =
        new StringBuilder("<xs:element ref=\"filterchain\"/>\n" + untypedElement("typedef"));
    StringBuilder parts = new StringBuilder();
    StringBuilder elements = new StringBuilder();
    byName.forEach(
        (name, found) -> {
          boolean stringFilter = found.provider() instanceof StringFilterProvider;
          String reference = "<xs:element ref=\"" + name + "\"/>\n";
          if (stringFilter || found.provider() instanceof FilterProvider) {
            stages.append(reference);
          }
          if (stringFilter || found.provider() instanceof TokenizerProvider) {
            parts.append(reference);
          }
          elements.append(element(found.declaration(), stringFilter));
        });
    String header = byName.containsKey("recipe") ? "" : untypedElement("recipe");
    String body =
        "<xs:element name=\"filterchain\">\n"
            + type(header + STAGES, "", false).indent(2)
            + "</xs:element>\n"
            + "<xs:group name=\"stages\">\n  <xs:choice>\n"
            + stages.toString().indent(4)
            + "  </xs:choice>\n</xs:group>\n"
            + "<xs:group name=\"token-parts\">\n  <xs:choice>\n"
            + parts.toString().indent(4)
            + "  </xs:choice>\n</xs:group>\n"
            + elements
            + """
            <xs:attributeGroup name="common">
              <xs:attribute name="id"/>
              <xs:attribute name="refid"/>
              <xs:attribute name="description"/>
            </xs:attributeGroup>
            """
            + patternType("property", ".*$\\{.*\\}.*")
            + patternType("number", "[+\\-]?[0-9]+[KMGTP]?");
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- Made by `filterchain schema`. -->\n"
        + "<xs:schema xmlns:xs=\"http://www.w3.org/2001/XMLSchema\">\n"
        + body.indent(2)
        + "</xs:schema>\n";
  }

  private static String patternType(String name, String pattern) {
    return "<xs:simpleType name=\""
        + name
        + "\">\n  <xs:restriction base=\"xs:string\"><xs:pattern value=\""
        + pattern
        + "\"/></xs:restriction>\n</xs:simpleType>\n";
  }

  private static String element(Declaration declaration, boolean byLine) {
    StringBuilder children = new StringBuilder();
    StringBuilder attributes = new StringBuilder();
    // Every element has the attribute "description" already.
    declaration.parameters().stream()
        .filter(parameter -> !parameter.name().equals("description"))
        .forEach(parameter -> attributes.append(attribute(parameter.name(), parameter)));
    for (Declaration child : declaration.nested()) {
      children.append(element(child, false));
      if (child.parameters().size() == 1) {
        attributes.append(attribute(child.name(), child.parameters().get(0)));
      }
    }
    if (byLine) {
      attributes.append(
          attribute(
              "byline",
              Parameter.flag("byline", "Whether a token is a line, or the whole input.")));
    }
    if (declaration.has(Declaration.Feature.CLASS_PATH)) {
      attributes.append(
          "<xs:attribute name=\"classpath\"/>\n<xs:attribute name=\"classpathref\"/>\n");
      children.append(untypedElement("classpath"));
    }
    if (declaration.has(Declaration.Feature.PROPERTY_SETS)) {
      children.append(untypedElement("propertyset"));
    }
    if (declaration.has(Declaration.Feature.TOKEN_PARTS)) {
      children.append("<xs:group ref=\"token-parts\"/>\n");
    }
    if (declaration.has(Declaration.Feature.NESTED_CHAIN)) {
      children.append(STAGES);
    }
    boolean mixed = declaration.parameters().stream().anyMatch(Parameter::takesNestedText);
    String content =
        declaration.has(Declaration.Feature.DEFINED_OBJECTS) ? ANY_ELEMENT : children.toString();
    return "<xs:element name=\""
        + declaration.name()
        + "\">\n"
        + (documentation(declaration.summary()) + type(content, attributes.toString(), mixed))
            .indent(2)
        + "</xs:element>\n";
  }

  private static String untypedElement(String name) {
    return "<xs:element name=\"" + name + "\"/>\n";
  }

  private static String type(String children, String attributes, boolean mixed) {
    String choice =
        children.isEmpty()
            ? ""
            : "<xs:choice minOccurs=\"0\" maxOccurs=\"unbounded\">\n"
                + children.indent(2)
                + "</xs:choice>\n";
    return "<xs:complexType"
        + (mixed ? " mixed=\"true\"" : "")
        + ">\n"
        + (choice + attributes + "<xs:attributeGroup ref=\"common\"/>\n").indent(2)
        + "</xs:complexType>\n";
  }

  private static String attribute(String name, Parameter<?> parameter) {
    List<String> words =
        parameter.type() == Parameter.Type.FLAG
            ? List.of("true", "false", "yes", "no", "on", "off")
            : parameter.choices();
    String type = "";
    if (parameter.type() == Parameter.Type.NUMBER) {
      type = "<xs:simpleType><xs:union memberTypes=\"number property\"/></xs:simpleType>\n";
    } else if (!words.isEmpty()) {
      type =
          "<xs:simpleType><xs:union memberTypes=\"property\"><xs:simpleType><xs:restriction"
              + " base=\"xs:string\">\n"
              + words.stream()
                  .map(word -> "<xs:enumeration value=\"" + word + "\"/>")
                  .collect(Collectors.joining("", "  ", "\n"))
              + "</xs:restriction></xs:simpleType></xs:union></xs:simpleType>\n";
    }
    return "<xs:attribute name=\""
        + name
        + "\">\n"
        + (documentation(parameter.summary()) + type).indent(2)
        + "</xs:attribute>\n";
  }

  private static String documentation(String text) {
    return "<xs:annotation><xs:documentation>"
        + XmlEscapers.xmlContentEscaper().escape(text)
        + "</xs:documentation></xs:annotation>\n";
  }
}
