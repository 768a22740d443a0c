package org.filterchain.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Reads JSON, with the comments and trailing commas that configuration files often have. */
final class JsonReader {
  private JsonReader() {}

  static Map<String, String> read(String text, String fileName) {
    FlatValues flat = new FlatValues(fileName);
    JsonFactory factory =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();
    try (JsonParser parser = factory.createParser(text)) {
      if (parser.nextToken() == null) {
        throw flat.error(1, "this is not valid JSON: it is empty");
      }
      add(parser, "", 0, flat);
      if (parser.nextToken() != null) {
        throw flat.error(line(parser), "this is not valid JSON: a second value follows the first");
      }
      return flat.values;
    } catch (JsonProcessingException e) {
      throw flat.syntaxError(
          e.getLocation() == null ? 0 : e.getLocation().getLineNr(),
          e.getLocation() == null ? 0 : e.getLocation().getColumnNr(),
          "JSON",
          e.getOriginalMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void add(JsonParser parser, String name, int depth, FlatValues flat)
      throws IOException {
    flat.visit(name, depth, line(parser));
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      Set<String> keys = new HashSet<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String key = parser.currentName();
        if (!keys.add(key)) {
          throw flat.error(
              line(parser), FlatValues.memberName(name, key) + " has a value already: remove one");
        }
        parser.nextToken();
        add(parser, FlatValues.memberName(name, key), depth + 1, flat);
      }
    } else if (parser.currentToken() == JsonToken.START_ARRAY) {
      for (int index = 0; parser.nextToken() != JsonToken.END_ARRAY; index++) {
        add(parser, FlatValues.itemName(name, index), depth + 1, flat);
      }
    } else if (depth == 0 || !name.isEmpty()) {
      flat.put(name, parser.getText(), line(parser));
    }
  }

  private static int line(JsonParser parser) {
    return parser.currentTokenLocation().getLineNr();
  }
}
