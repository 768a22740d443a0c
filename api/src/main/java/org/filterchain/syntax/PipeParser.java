package org.filterchain.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A recursive-descent parser for the pipe syntax.
 *
 * <pre>
 * chain = [ stage { "|" stage } ]
 * stage = name { name "=" value | value | "(" chain ")" }
 * value = ( unquoted text | 'quoted' | "quoted" ) { the same, with no space between }
 * </pre>
 *
 * <p>In a file, as in a shell script, a {@code #} comment and a lone backslash at the end of a line
 * count as white space.
 */
final class PipeParser {
  private final String text;
  private final String source;
  private final boolean inFile;
  private int at;

  // The line and column at countedUpTo. Locations are requested in ascending order, so counting
  // resumes from there.
  private int line = 1;
  private int column = 1;
  private int countedUpTo;

  private PipeParser(String text, String source, boolean inFile) {
    this.text = text;
    this.source = source;
    this.inFile = inFile;
  }

  static PipeParser ofArgument(String text) {
    return new PipeParser(text, Location.UNKNOWN.source(), /* inFile= */ false);
  }

  static PipeParser ofFile(String text, String source) {
    return new PipeParser(text, source, /* inFile= */ true);
  }

  /** Returns the location of the end of the text. */
  Location end() {
    at = text.length();
    return here();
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
    if (at < text.length() && !lookingAt(')')) {
      do {
        stages.add(stage(depth));
      } while (consume('|'));
    }
    return stages;
  }

  private Element stage(int depth) {
    skipSpace();
    Location location = here();
    int start = at;
    String name = name();
    if (name.isEmpty() || !atEndOfWord()) {
      throw new ChainException(
          lookingAt('<') && !inFile
              ? Problem.at(location, "this looks like XML").with(Remedy.USE_CHAIN_FILE)
              : Problem.at(
                  location,
                  "a filter's name is expected here: put a value in quotes if it holds | ( or )"),
          null);
    }
    Map<String, Value> attributes = new LinkedHashMap<>();
    List<Value> values = new ArrayList<>();
    List<Element> children = new ArrayList<>();
    for (skipSpace(); at < text.length() && !lookingAt('|') && !lookingAt(')'); skipSpace()) {
      if (lookingAt('(')) {
        children.addAll(nested(depth));
      } else {
        rejectMissingPipe(start);
        argument(attributes, values);
      }
    }
    return new Element(name, location, attributes, values, children, "");
  }

  /**
   * Rejects a word that starts a line and is indented no deeper than its stage. It is probably the
   * next filter with its {@code |} forgotten, and would silently become a positional value.
   */
  private void rejectMissingPipe(int stageStart) {
    if (!inFile || !Character.isLetter(text.charAt(at))) {
      return;
    }
    int start = at;
    int indent = 0;
    while (start - indent > stageStart && " \t".indexOf(text.charAt(start - indent - 1)) >= 0) {
      indent++;
    }
    if (text.charAt(start - indent - 1) == '\n' && indent <= indentOfLineAt(stageStart)) {
      Location location = here();
      String word = name();
      if (atEndOfWord()) {
        throw new ChainException(
            location,
            "a | is missing before \""
                + word
                + "\": if that is a value, indent it or put it in quotes");
      }
      at = start;
    }
  }

  private int indentOfLineAt(int index) {
    int start = text.lastIndexOf('\n', index) + 1;
    int end = start;
    while (" \t".indexOf(text.charAt(end)) >= 0) {
      end++;
    }
    return end - start;
  }

  private List<Element> nested(int depth) {
    Location open = here();
    at++;
    List<Element> children = chain(depth + 1);
    if (!consume(')')) {
      throw new ChainException(open, "this ( is never closed: add a ), or put it in quotes");
    }
    return children;
  }

  private void argument(Map<String, Value> attributes, List<Value> values) {
    Location location = here();
    int start = at;
    String key = name();
    if (key.isEmpty() || !consume('=')) {
      at = start;
      values.add(value());
    } else if (attributes.put(Element.foldCase(key), value()) != null) {
      throw new ChainException(
          location,
          "\"" + key + "\" is set twice: remove one, or put a value in quotes if it holds =");
    }
  }

  private Value value() {
    StringBuilder template = new StringBuilder();
    StringBuilder written = new StringBuilder();
    boolean unpairedDollar = false;
    while (!atEndOfWord()) {
      if (lookingAt('\'') || lookingAt('"')) {
        String quoted = quoted();
        // Escape a preceding unquoted $, so that it cannot combine with the quoted text into ${ or
        // $$.
        if (unpairedDollar) {
          template.append('$');
        }
        template.append(PropertyTemplates.quote(quoted));
        unpairedDollar = false;
        written.append(quoted);
      } else {
        unpairedDollar = lookingAt('$') && !unpairedDollar;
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
    while (at < text.length()) {
      if (inFile && lookingAt('#')) {
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
      } else if (Character.isWhitespace(text.charAt(at))
          || (inFile && text.startsWith("\\\n", at))) {
        at++;
      } else {
        return;
      }
    }
  }

  private boolean lookingAt(char wanted) {
    return at < text.length() && text.charAt(at) == wanted;
  }

  private boolean consume(char wanted) {
    boolean found = lookingAt(wanted);
    if (found) {
      at++;
    }
    return found;
  }

  private Location here() {
    for (; countedUpTo < at; countedUpTo++) {
      if (text.charAt(countedUpTo) == '\n') {
        line++;
        column = 1;
      } else if (!Character.isLowSurrogate(text.charAt(countedUpTo))) {
        column++;
      }
    }
    return new Location(source, line, column);
  }
}
