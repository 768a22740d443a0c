package org.filterchain.cli.help;

import com.google.common.xml.XmlEscapers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.filterchain.Registry;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Parameter;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Value;

/** Writes a chain in pipe syntax as Ant's elements, with each short form spelt out. */
record XmlForm(Registry registry) {
  String of(String pipe) {
    return Element.parsePipe(pipe).stream()
        .map(stage -> write(spelt(stage, registry.get(stage.name()).declaration())))
        .collect(Collectors.joining());
  }

  private Element spelt(Element written, Declaration declaration) {
    Element element = Element.of(written.name());
    Deque<Value> bare = new ArrayDeque<>(written.values());
    for (Parameter<?> parameter : declaration.parameters()) {
      if (parameter.isPositional()
          && !bare.isEmpty()
          && written.attribute(parameter.name()).isEmpty()) {
        element =
            parameter.takesNestedText()
                ? element.withText(bare.pop().toString())
                : element.with(parameter.name(), bare.pop());
      }
    }
    for (Map.Entry<String, Value> attribute : written.attributes().entrySet()) {
      Optional<Declaration> child = nested(declaration, attribute.getKey());
      element =
          child.isPresent()
              ? element.withChild(holding(child.get(), attribute.getValue()))
              : element.with(attribute.getKey(), attribute.getValue());
    }
    for (Value value : bare) {
      element = element.withChild(holding(declaration.nested().get(0), value));
    }
    for (Element child : written.children()) {
      element =
          element.withChild(
              spelt(
                  child,
                  nested(declaration, child.name())
                      .orElseGet(() -> registry.get(child.name()).declaration())));
    }
    return element;
  }

  private static Optional<Declaration> nested(Declaration parent, String name) {
    return parent.nested().stream().filter(child -> child.name().equals(name)).findFirst();
  }

  private static Element holding(Declaration child, Value value) {
    return Element.of(child.name()).with(child.parameters().get(0).name(), value);
  }

  private static String write(Element element) {
    StringBuilder xml = new StringBuilder("<" + element.name());
    element
        .attributes()
        .forEach(
            (name, value) ->
                xml.append(
                    " %s=\"%s\""
                        .formatted(name, XmlEscapers.xmlAttributeEscaper().escape(value.text()))));
    String content =
        XmlEscapers.xmlContentEscaper().escape(element.text())
            + element.children().stream().map(XmlForm::write).collect(Collectors.joining());
    return xml
        + (content.isEmpty() ? "/>\n" : ">\n" + content.indent(2) + "</" + element.name() + ">\n");
  }
}
