package org.filterchain.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Parses the pipe syntax.
 *
 * <pre>
 * chain = [ stage { "|" stage } ]
 * stage = name { name "=" value | value | "(" chain ")" }
 * value = ( bare text | 'quoted' | "quoted" ) { the same, with no space between }
 * </pre>
 */
final class PipeParser {
  private final String text;
  private int at;

  // The line that starts at lineStart. Places are asked for in ascending order.
  private int line = 1;
  private int lineStart;
  private int counted;

  PipeParser(String text) {
    this.text = text;
  }

  List<Element> parse() {
    List<Element> stages = chain(1);
    if (at < text.length()) {
      throw new ChainException(here(), "this ) closes nothing: put it in quotes if it is text");
    }
    return stages;
  }

  private List<Element> chain(int depth) {
    if (depth > Element.MAX_DEPTH) {
      throw new ChainException(here(), "elements nest more than " + Element.MAX_DEPTH + " deep");
    }
    List<Element> stages = new ArrayList<>();
    skipSpace();
    if (at < text.length() && !sees(')')) {
      do {
        stages.add(stage(depth));
      } while (takes('|'));
    }
    return stages;
  }

  private Element stage(int depth) {
    skipSpace();
    Location location = here();
    String name = name();
    if (name.isEmpty() || !atEndOfWord()) {
      throw new ChainException(
          text.startsWith("<", at)
              ? Problem.at(location, "this looks like XML").with(Remedy.USE_CHAIN_FILE)
              : Problem.at(
                  location,
                  "a filter's name is expected here: put a value in quotes if it holds | ( or )"),
          null);
    }
    Map<String, Value> attributes = new LinkedHashMap<>();
    List<Value> values = new ArrayList<>();
    List<Element> children = new ArrayList<>();
    for (skipSpace(); at < text.length() && !sees('|') && !sees(')'); skipSpace()) {
      if (sees('(')) {
        children.addAll(nested(depth));
      } else {
        argument(attributes, values);
      }
    }
    return new Element(name, location, attributes, values, children, "");
  }

  private List<Element> nested(int depth) {
    Location open = here();
    at++;
    List<Element> children = chain(depth + 1);
    if (!takes(')')) {
      throw new ChainException(open, "this ( is never closed: add a ), or put it in quotes");
    }
    return children;
  }

  private void argument(Map<String, Value> attributes, List<Value> values) {
    Location location = here();
    int start = at;
    String key = name();
    if (key.isEmpty() || !takes('=')) {
      at = start;
      values.add(value());
    } else if (attributes.put(Element.fold(key), value()) != null) {
      throw new ChainException(location, "\"" + key + "\" is set twice: remove one");
    }
  }

  private Value value() {
    StringBuilder template = new StringBuilder();
    StringBuilder written = new StringBuilder();
    boolean oddDollars = false;
    while (!atEndOfWord()) {
      if (sees('\'') || sees('"')) {
        String quoted = quoted();
        // A bare dollar must not join what is quoted after it.
        template.append(oddDollars ? "$" : "").append(Templates.quote(quoted));
        oddDollars = false;
        written.append(quoted);
      } else {
        oddDollars = sees('$') && !oddDollars;
        template.append(text.charAt(at));
        written.append(text.charAt(at++));
      }
    }
    return Value.template(template.toString(), written.toString());
  }

  private String quoted() {
    int open = at;
    int close = text.indexOf(text.charAt(open), open + 1);
    if (close < 0) {
      throw new ChainException(here(), "this quote is never closed: add a " + text.charAt(open));
    }
    at = close + 1;
    return text.substring(open + 1, close);
  }

  private String name() {
    int start = at;
    while (at < text.length()
        && (Character.isLetterOrDigit(text.charAt(at)) || "_-.$".indexOf(text.charAt(at)) >= 0)) {
      at++;
    }
    return text.substring(start, at);
  }

  private boolean atEndOfWord() {
    return at == text.length()
        || Character.isWhitespace(text.charAt(at))
        || "|()".indexOf(text.charAt(at)) >= 0;
  }

  private void skipSpace() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  private boolean sees(char wanted) {
    return at < text.length() && text.charAt(at) == wanted;
  }

  private boolean takes(char wanted) {
    boolean seen = sees(wanted);
    at += seen ? 1 : 0;
    return seen;
  }

  private Location here() {
    for (; counted < at; counted++) {
      if (text.charAt(counted) == '\n') {
        line++;
        lineStart = counted + 1;
      }
    }
    return new Location(Location.UNKNOWN.source(), line, at - lineStart + 1);
  }
}
