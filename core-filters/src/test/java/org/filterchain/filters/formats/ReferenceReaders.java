package org.filterchain.filters.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.script.ScriptEngine;
import javax.script.ScriptException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.csv.CSVFormat;
import org.filterchain.filters.formats.shell.DotenvReader;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.openjdk.nashorn.api.scripting.NashornScriptEngineFactory;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.ScalarEvent;

/**
 * Real parsers of each format, independent of our escapers. Each returns the keys and values that
 * it finds in a document, in order.
 */
final class ReferenceReaders {
  /** Starts the engine on first use, because that is slow and most tests do not need it. */
  private static final class JavaScript {
    static final ScriptEngine ENGINE =
        new NashornScriptEngineFactory().getScriptEngine("--language=es6");

    private JavaScript() {}
  }

  private ReferenceReaders() {}

  static List<String> json(String document) throws IOException {
    List<String> found = new ArrayList<>();
    try (JsonParser parser =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .build()
            .createParser("[" + document + "0]")) {
      while (parser.nextToken() != null) {
        found.add(parser.getText());
      }
    }
    return found;
  }

  static List<String> yaml(String document) {
    List<String> found = new ArrayList<>();
    for (Event event : new Yaml().parse(new StringReader(document))) {
      found.add(
          event instanceof ScalarEvent scalar ? scalar.getValue() : event.getEventId().name());
    }
    return found;
  }

  static List<String> toml(String document) {
    TomlParseResult root = Toml.parse(document);
    assertThat(root.errors()).isEmpty();
    return flattened(root).toList();
  }

  private static Stream<String> flattened(Object value) {
    if (value instanceof TomlTable table) {
      return table.entrySet().stream()
          .flatMap(entry -> Stream.concat(Stream.of(entry.getKey()), flattened(entry.getValue())));
    }
    return value instanceof TomlArray array
        ? array.toList().stream().flatMap(ReferenceReaders::flattened)
        : Stream.of(value.toString());
  }

  @SuppressWarnings("serial")
  static List<String> properties(String document) throws IOException {
    List<String> found = new ArrayList<>();
    new Properties() {
      @Override
      public synchronized Object put(Object key, Object value) {
        return found.addAll(List.of((String) key, (String) value));
      }
    }.load(new ByteArrayInputStream(document.getBytes(UTF_8)));
    return found;
  }

  static List<String> csv(String document) throws IOException {
    return CSVFormat.RFC4180.parse(new StringReader(document)).stream()
        .flatMap(row -> Stream.concat(row.stream(), Stream.of("end of row")))
        .toList();
  }

  static List<String> sql(String document) throws SQLException {
    List<String> found = new ArrayList<>();
    try (Connection database = DriverManager.getConnection("jdbc:h2:mem:");
        Statement statement = database.createStatement()) {
      statement.setEscapeProcessing(false);
      statement.execute("create table t(a varchar);\n" + document);
      for (ResultSet rows = statement.executeQuery("select a from t"); rows.next(); ) {
        found.add(rows.getString(1));
      }
    }
    return found;
  }

  static List<String> javaScript(String document) throws ScriptException {
    List<String> found = new ArrayList<>();
    JavaScript.ENGINE.put("found", found);
    JavaScript.ENGINE.eval("function f(x) { found.add('' + x); }\n" + document);
    return found;
  }

  static List<String> xml(String document) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    XMLStreamReader reader =
        factory.createXMLStreamReader(new StringReader("<r>" + document + "</r>"));
    List<String> found = new ArrayList<>();
    while (reader.hasNext()) {
      reader.next();
      if (reader.isStartElement()) {
        IntStream.range(0, reader.getAttributeCount())
            .forEach(i -> found.add(reader.getAttributeValue(i)));
        found.add("");
      } else if (reader.isCharacters()) {
        found.add(found.remove(found.size() - 1) + reader.getText());
      }
    }
    return found;
  }

  static List<String> html(String document) throws ScriptException {
    List<String> found = new ArrayList<>();
    for (Element element : Jsoup.parse("<body>" + document).getAllElements()) {
      found.add(element.tagName());
      element
          .attributes()
          .forEach(attribute -> found.add(attribute.getKey() + "=" + attribute.getValue()));
      found.addAll(
          element.tagName().equals("script")
              ? javaScript(element.data())
              : List.of(
                  element.wholeOwnText(), element.tagName().equals("style") ? element.data() : ""));
    }
    return found;
  }

  static List<String> shell(String document) throws IOException, InterruptedException {
    return List.of(SystemShell.run("sh", "p() { printf '<%s>' \"$@\"; }\n" + document));
  }

  static List<String> bash(String document) throws IOException, InterruptedException {
    return List.of(SystemShell.run("bash", "p() { printf '<%s>' \"$@\"; }\n" + document));
  }

  /** Sources the document in a shell, and checks that our own reader finds the same values. */
  static List<String> dotenv(String document) throws IOException, InterruptedException {
    Map<String, String> own = DotenvReader.reader().read(document, ".env");
    String sourced = SystemShell.run("sh", document + "printf '%s|' \"$A\" \"$B\" \"$C\"");
    assertThat(
            Stream.of("A", "B", "C")
                .map(name -> own.getOrDefault(name, "") + "|")
                .collect(Collectors.joining()))
        .isEqualTo(sourced);
    return List.of(sourced);
  }
}
