package org.filterchain.filters.formats.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.xml.XmlEscapers;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.filterchain.filters.formats.following.Follower;
import org.jspecify.annotations.Nullable;

/** Escapes values for the part of an XML document or an HTML page that they stand in. */
public final class MarkupEscaper extends Follower {
  private static final Set<String> UNPARSED = Set.of("script", "style", "textarea", "title");
  private static final Pattern STYLE_VALUE =
      Pattern.compile("(?:[^\\p{Cc}\"'\\\\<>{};()*]++|\\([\\w%.,:/#+ -]*+\\))*+");

  private enum State {
    TEXT,
    /** After {@code <}, until it is clear what that opens. */
    OPENING,
    TAG,
    BEFORE_VALUE,
    QUOTED,
    UNQUOTED,
    COMMENT,
    CDATA,
    INSTRUCTION,
    DECLARATION,
    /** In an HTML element whose content has no tags. */
    UNPARSED
  }

  private final CharsetEncoder encoder;
  private final StringBuilder opening = new StringBuilder();
  private final StringBuilder attribute = new StringBuilder();
  private final StringBuilder type = new StringBuilder();
  private @Nullable JavaScriptEscaper script;
  private State state = State.TEXT;
  private String element = "";
  private char quote;

  /** Whether this is HTML; null until the start of the text has told. */
  private @Nullable Boolean html;

  public MarkupEscaper(@Nullable Boolean html, Charset encoding) {
    this.html = html;
    this.encoder = (encoding.canEncode() ? encoding : UTF_8).newEncoder();
  }

  private boolean isHtml() {
    return html != null && html;
  }

  @Override
  protected void step(char next) {
    state =
        switch (state) {
          case TEXT -> inText(next);
          case OPENING -> inOpening(next);
          case TAG -> inTag(next);
          case BEFORE_VALUE, QUOTED, UNQUOTED -> inValue(next);
          case COMMENT -> next == '>' && endsWith("--") ? State.TEXT : state;
          case CDATA -> next == '>' && endsWith("]]") ? State.TEXT : state;
          case INSTRUCTION -> next == '>' && (isHtml() || previous() == '?') ? State.TEXT : state;
          case DECLARATION -> inDeclaration(next);
          case UNPARSED -> inUnparsed(next);
        };
  }

  private State inText(char next) {
    opening.setLength(0);
    type.setLength(0);
    quote = 0;
    return next == '<' ? State.OPENING : State.TEXT;
  }

  private State inOpening(char next) {
    if (opening.isEmpty() && next <= '@' && "!?/".indexOf(next) < 0) {
      return inText(next);
    }
    if (next <= ' ' || next == '>' || (next == '/' && !opening.isEmpty())) {
      element = opening.toString().toLowerCase(Locale.ROOT);
      if (html == null && !element.startsWith("!")) {
        html = element.equals("html");
      }
      return element.startsWith("!") ? inDeclaration(next) : inTag(next);
    }
    extend(opening, next);
    return switch (opening.toString()) {
      case "!--" -> State.COMMENT;
      case "![CDATA[" -> isHtml() ? State.DECLARATION : State.CDATA;
      case "?" -> {
        html = isHtml();
        yield State.INSTRUCTION;
      }
      default -> State.OPENING;
    };
  }

  private State inTag(char next) {
    if (next == '>') {
      boolean isCode = type.toString().matches("(?i)|module|importmap|.*(script|json)");
      script = element.equals("script") && isCode ? new JavaScriptEscaper(true) : null;
      return isHtml() && UNPARSED.contains(element) ? State.UNPARSED : State.TEXT;
    }
    if (next > ' ' && next != '=') {
      attribute.setLength(previous() <= ' ' || previous() == quote ? 0 : attribute.length());
      extend(attribute, Character.toLowerCase(next));
    }
    return next == '=' ? State.BEFORE_VALUE : State.TAG;
  }

  private State inValue(char next) {
    if (state == State.BEFORE_VALUE && (next <= ' ' || next == '"' || next == '\'')) {
      quote = next;
      return next <= ' ' ? state : State.QUOTED;
    }
    if (state == State.QUOTED ? next == quote : next <= ' ' || next == '>') {
      return next == '>' ? inTag(next) : State.TAG;
    }
    if ("type".contentEquals(attribute)) {
      extend(type, next);
    }
    return state == State.QUOTED ? state : State.UNQUOTED;
  }

  /** The declarations between a document type's brackets are read as if they stood outside it. */
  private State inDeclaration(char next) {
    if (html == null && endsWith("doctype html") && (next == '>' || next == ' ')) {
      html = true;
    }
    quote = quote == next ? 0 : quote == 0 && (next == '"' || next == '\'') ? next : quote;
    return quote == 0 && (next == '>' || next == '[') ? State.TEXT : State.DECLARATION;
  }

  private State inUnparsed(char next) {
    if ((next <= ' ' || next == '>' || next == '/') && endsWith("</" + element)) {
      element = "";
      return inTag(next);
    }
    if (script != null) {
      script.take(next);
    }
    return state;
  }

  @Override
  protected boolean endsInComment() {
    return state == State.COMMENT;
  }

  @Override
  protected String write(String value, String rest) {
    if (state == State.UNPARSED && element.equals("script")) {
      String written =
          script != null
              ? script.form(value, rest)
              : harmless(value, "in a script of this type: move it to an attribute");
      return unless(
          forms("</", written, rest) || forms("<!", written, rest),
          written,
          "could end the script: move it away from the < before it");
    }
    unless(
        value
            .chars()
            .anyMatch(c -> (c < ' ' && c != '\t' && c != '\n' && c != '\r') || c >= 0xFFFE),
        value,
        "holds a control character that XML and HTML cannot hold: remove it");
    return switch (state) {
      case TEXT -> inContent(value, rest);
      case OPENING, TAG ->
          unless(
              !value.matches("[\\p{L}\\p{N}_:.-]*"),
              value,
              "cannot stand in a tag, outside an attribute's value: move it");
      case BEFORE_VALUE, QUOTED, UNQUOTED -> inAttribute(value, rest);
      case COMMENT ->
          inComment(value, forms("--", value, rest) || (isHtml() && forms("->", value, rest)));
      case CDATA -> inCdata(value, rest);
      case INSTRUCTION, DECLARATION ->
          unless(
              holdsAny(value, "<>&'\"%[]\r") || forms("?>", value, rest),
              value,
              "cannot stand in a declaration or an instruction: move it to an element");
      case UNPARSED ->
          element.equals("style")
              ? unless(
                  !STYLE_VALUE.matcher(value).matches() || forms("</", value, rest),
                  value,
                  "cannot stand in a style: move it to an attribute")
              : inContent(value, rest);
    };
  }

  private String inContent(String value, String rest) {
    String escaped = withReferences(value, "");
    return isHtml() || !forms("]]>", escaped, rest) ? escaped : escaped + "<!---->";
  }

  private String inAttribute(String value, String rest) {
    if (isHtml() && (attribute.indexOf("on") == 0 || "srcdoc".contentEquals(attribute))) {
      return harmless(value, "in an attribute that holds code: move it to a data attribute");
    }
    if (state == State.QUOTED) {
      return withReferences(value, "");
    }
    boolean whole =
        state == State.BEFORE_VALUE
            && (rest.isEmpty()
                || startsWithAny(rest, " \t\r\n>")
                || (!isHtml() && rest.startsWith("/>")));
    return whole && (!isHtml() || value.isEmpty())
        ? '"' + withReferences(value, "") + '"'
        : withReferences(value, " =`");
  }

  /** A section is closed and opened again around what it cannot hold. */
  private String inCdata(String value, String rest) {
    String seam = "]]><![CDATA[";
    StringBuilder written = new StringBuilder();
    int before = previous();
    for (int c : value.codePoints().toArray()) {
      boolean foreign = c == '\r' || !isWritable(c);
      written.append(c == '>' && before == ']' ? seam : "");
      written.append(foreign ? "]]>" + reference(c) + "<![CDATA[" : Character.toString(c));
      before = c;
    }
    return written + (before == ']' && (rest.startsWith(">") || rest.startsWith("]>")) ? seam : "");
  }

  private String withReferences(String value, String more) {
    StringBuilder written = new StringBuilder();
    XmlEscapers.xmlAttributeEscaper()
        .escape(value)
        .codePoints()
        .forEach(
            c ->
                written.append(
                    more.indexOf(c) >= 0 || !isWritable(c) ? reference(c) : Character.toString(c)));
    return written.toString();
  }

  /** A stray byte has no reference, and goes on as it is. */
  private boolean isWritable(int c) {
    return c < 0x80
        || Character.getType(c) == Character.SURROGATE
        || encoder.canEncode(Character.toString(c));
  }

  private static String reference(int c) {
    return "&#x" + Integer.toHexString(c).toUpperCase(Locale.ROOT) + ";";
  }
}
