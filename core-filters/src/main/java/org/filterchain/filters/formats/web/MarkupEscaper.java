package org.filterchain.filters.formats.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.xml.XmlEscapers;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.filterchain.filters.formats.lexing.LexingEscaper;
import org.jspecify.annotations.Nullable;

/** Escapes each value for the part of an XML document or HTML page that its placeholder is in. */
public final class MarkupEscaper extends LexingEscaper {
  /** The HTML elements in whose content no tag is recognized, except their own end tag. */
  private static final Set<String> RAW_TEXT_ELEMENTS =
      Set.of("script", "style", "textarea", "title");

  /** CSS that cannot leave the declaration, string or comment that it is put in. */
  private static final Pattern SAFE_CSS_VALUE =
      Pattern.compile("(?:[^\\p{Cc}\"'\\\\<>{};()*]++|\\([\\w%.,:/#+ -]*+\\))*+");

  private static final String CDATA_START = "<![CDATA[";
  private static final String CDATA_END = "]]>";
  private static final char NO_QUOTE = 0;

  /** The markup language of a template. */
  public enum Dialect {
    XML,
    HTML,
    /** The doctype or the first tag will decide. Until then the text is treated as XML. */
    UNDECIDED
  }

  private enum State {
    TEXT,
    /** After {@code <}, until it is clear whether that opens a tag, a comment or something else. */
    MARKUP_START,
    /** In a tag, after its name and outside the values of its attributes. */
    TAG,
    BEFORE_ATTRIBUTE_VALUE,
    QUOTED_ATTRIBUTE_VALUE,
    UNQUOTED_ATTRIBUTE_VALUE,
    COMMENT,
    CDATA,
    PROCESSING_INSTRUCTION,
    /** In {@code <!DOCTYPE ...>}, {@code <!ENTITY ...>} or the like. */
    DECLARATION,
    /** In the content of one of the {@link MarkupEscaper#RAW_TEXT_ELEMENTS}. */
    RAW_TEXT
  }

  private final CharsetEncoder encoder;

  /** The text after the latest {@code <}, while the state is {@link State#MARKUP_START}. */
  private final StringBuilder markupStart = new StringBuilder();

  private final StringBuilder attributeName = new StringBuilder();

  /** The value of the current tag's {@code type} attribute, which gives a script's language. */
  private final StringBuilder typeAttribute = new StringBuilder();

  /** Lexes the current {@code <script>} element; null unless that holds JavaScript or JSON. */
  private @Nullable JavaScriptEscaper scriptLexer;

  private State state = State.TEXT;
  private String elementName = "";
  private char quote = NO_QUOTE;
  private Dialect dialect;

  /** Creates an escaper that writes character references for whatever the encoding lacks. */
  public MarkupEscaper(Dialect dialect, Charset encoding) {
    this.dialect = dialect;
    this.encoder = (encoding.canEncode() ? encoding : UTF_8).newEncoder();
  }

  private boolean isHtml() {
    return dialect == Dialect.HTML;
  }

  @Override
  protected void step(char next) {
    state =
        switch (state) {
          case TEXT -> inText(next);
          case MARKUP_START -> inMarkupStart(next);
          case TAG -> inTag(next);
          case BEFORE_ATTRIBUTE_VALUE, QUOTED_ATTRIBUTE_VALUE, UNQUOTED_ATTRIBUTE_VALUE ->
              inAttributeValue(next);
          case COMMENT -> next == '>' && endsWith("--") ? State.TEXT : state;
          case CDATA -> next == '>' && endsWith("]]") ? State.TEXT : state;
          case PROCESSING_INSTRUCTION ->
              next == '>' && (isHtml() || previous() == '?') ? State.TEXT : state;
          case DECLARATION -> inDeclaration(next);
          case RAW_TEXT -> inRawText(next);
        };
  }

  private State inText(char next) {
    markupStart.setLength(0);
    typeAttribute.setLength(0);
    quote = NO_QUOTE;
    return next == '<' ? State.MARKUP_START : State.TEXT;
  }

  private State inMarkupStart(char next) {
    // A < before a blank, a digit or most punctuation is ordinary text, as in "a < b".
    if (markupStart.isEmpty() && next < 'A' && "!?/".indexOf(next) < 0) {
      return inText(next);
    }
    if (next <= ' ' || next == '>' || (next == '/' && !markupStart.isEmpty())) {
      elementName = markupStart.toString().toLowerCase(Locale.ROOT);
      if (elementName.startsWith("!")) {
        return inDeclaration(next);
      }
      if (dialect == Dialect.UNDECIDED) {
        dialect = elementName.equals("html") ? Dialect.HTML : Dialect.XML;
      }
      return inTag(next);
    }
    appendBounded(markupStart, next);
    return switch (markupStart.toString()) {
      case "!--" -> State.COMMENT;
      case "![CDATA[" -> isHtml() ? State.DECLARATION : State.CDATA;
      case "?" -> {
        if (dialect == Dialect.UNDECIDED) {
          dialect = Dialect.XML;
        }
        yield State.PROCESSING_INSTRUCTION;
      }
      default -> State.MARKUP_START;
    };
  }

  private State inTag(char next) {
    if (next == '>') {
      boolean isJavaScriptOrJson =
          typeAttribute.toString().matches("(?i)|module|importmap|.*(script|json)");
      scriptLexer =
          elementName.equals("script") && isJavaScriptOrJson
              ? new JavaScriptEscaper(/* inHtml= */ true)
              : null;
      return isHtml() && RAW_TEXT_ELEMENTS.contains(elementName) ? State.RAW_TEXT : State.TEXT;
    }
    if (next > ' ' && next != '=') {
      boolean startsName = previous() <= ' ' || previous() == quote;
      if (startsName) {
        attributeName.setLength(0);
      }
      appendBounded(attributeName, Character.toLowerCase(next));
    }
    return next == '=' ? State.BEFORE_ATTRIBUTE_VALUE : State.TAG;
  }

  private State inAttributeValue(char next) {
    if (state == State.BEFORE_ATTRIBUTE_VALUE && (next <= ' ' || next == '"' || next == '\'')) {
      quote = next;
      return next <= ' ' ? state : State.QUOTED_ATTRIBUTE_VALUE;
    }
    boolean isQuoted = state == State.QUOTED_ATTRIBUTE_VALUE;
    boolean endsValue = isQuoted ? next == quote : next <= ' ' || next == '>';
    if (endsValue) {
      return next == '>' ? inTag(next) : State.TAG;
    }
    if ("type".contentEquals(attributeName)) {
      appendBounded(typeAttribute, next);
    }
    return isQuoted ? state : State.UNQUOTED_ATTRIBUTE_VALUE;
  }

  /**
   * A {@code [} ends a declaration here, so those in a doctype's internal subset are lexed as if
   * they were at the top level.
   */
  private State inDeclaration(char next) {
    if (dialect == Dialect.UNDECIDED && endsWith("doctype html") && (next == '>' || next == ' ')) {
      dialect = Dialect.HTML;
    }
    if (next == quote) {
      quote = NO_QUOTE;
    } else if (quote == NO_QUOTE && (next == '"' || next == '\'')) {
      quote = next;
    }
    return quote == NO_QUOTE && (next == '>' || next == '[') ? State.TEXT : State.DECLARATION;
  }

  private State inRawText(char next) {
    if ((next <= ' ' || next == '>' || next == '/') && endsWith("</" + elementName)) {
      elementName = "";
      return inTag(next);
    }
    if (scriptLexer != null) {
      scriptLexer.feed(next);
    }
    return state;
  }

  @Override
  protected boolean isInCommentState() {
    return state == State.COMMENT;
  }

  @Override
  protected String escapeInCurrentState(String value, String restOfLine) {
    if (state == State.RAW_TEXT && elementName.equals("script")) {
      return escapeInScript(value, restOfLine);
    }
    refuseIf(
        value.chars().anyMatch(MarkupEscaper::isForbiddenInXml),
        "holds a control character that XML and HTML cannot hold: remove it");
    return switch (state) {
      case TEXT -> escapeInText(value, restOfLine);
      case MARKUP_START, TAG ->
          verbatimIf(
              value.matches("[\\p{L}\\p{N}_:.-]*"),
              value,
              "cannot stand in a tag, outside an attribute's value: move it");
      case BEFORE_ATTRIBUTE_VALUE, QUOTED_ATTRIBUTE_VALUE, UNQUOTED_ATTRIBUTE_VALUE ->
          escapeInAttribute(value, restOfLine);
      case COMMENT ->
          inComment(
              value,
              wouldForm("--", value, restOfLine)
                  || (isHtml() && wouldForm("->", value, restOfLine)));
      case CDATA -> escapeInCdata(value, restOfLine);
      case PROCESSING_INSTRUCTION, DECLARATION ->
          verbatimIf(
              !containsAny(value, "<>&'\"%[]\r") && !wouldForm("?>", value, restOfLine),
              value,
              "cannot stand in a declaration or an instruction: move it to an element");
      case RAW_TEXT ->
          elementName.equals("style")
              ? escapeInStyle(value, restOfLine)
              : escapeInText(value, restOfLine);
    };
  }

  private static boolean isForbiddenInXml(int c) {
    return (c < ' ' && c != '\t' && c != '\n' && c != '\r') || c >= 0xFFFE;
  }

  private String escapeInScript(String value, String restOfLine) {
    String escaped =
        scriptLexer != null
            ? scriptLexer.escapeWithoutFeeding(value, restOfLine)
            : requireHarmless(value, "in a script of this type: move it to an attribute");
    refuseIf(
        wouldForm("</", escaped, restOfLine) || wouldForm("<!", escaped, restOfLine),
        "could end the script: move it away from the < before it");
    return escaped;
  }

  private String escapeInStyle(String value, String restOfLine) {
    return verbatimIf(
        SAFE_CSS_VALUE.matcher(value).matches() && !wouldForm("</", value, restOfLine),
        value,
        "cannot stand in a style: move it to an attribute");
  }

  /** XML forbids {@code ]]>} in text, so an empty comment splits one that the value would form. */
  private String escapeInText(String value, String restOfLine) {
    String escaped = withCharacterReferences(value, "");
    return isHtml() || !wouldForm(CDATA_END, escaped, restOfLine) ? escaped : escaped + "<!---->";
  }

  private String escapeInAttribute(String value, String restOfLine) {
    if (isHtml() && (attributeName.indexOf("on") == 0 || "srcdoc".contentEquals(attributeName))) {
      return requireHarmless(value, "in an attribute that holds code: move it to a data attribute");
    }
    if (state == State.QUOTED_ATTRIBUTE_VALUE) {
      return withCharacterReferences(value, "");
    }
    boolean isWholeValue =
        state == State.BEFORE_ATTRIBUTE_VALUE
            && (restOfLine.isEmpty()
                || startsWithAny(restOfLine, " \t\r\n>")
                || (!isHtml() && restOfLine.startsWith("/>")));
    // XML always needs quotes around an attribute's value, and HTML only around an empty one.
    return isWholeValue && (!isHtml() || value.isEmpty())
        ? '"' + withCharacterReferences(value, "") + '"'
        : withCharacterReferences(value, " =`");
  }

  /**
   * CDATA has no escapes, so the section is closed and reopened in the middle of each {@code ]]>}
   * that could form, and around each character that needs a character reference.
   */
  private String escapeInCdata(String value, String restOfLine) {
    StringBuilder escaped = new StringBuilder();
    int before = previous();
    for (int c : value.codePoints().toArray()) {
      if (c == '>' && before == ']') {
        escaped.append(CDATA_END + CDATA_START);
      }
      if (c == '\r' || !canWriteDirectly(c)) {
        escaped.append(CDATA_END).append(characterReference(c)).append(CDATA_START);
      } else {
        escaped.appendCodePoint(c);
      }
      before = c;
    }
    if (before == ']' && (restOfLine.startsWith(">") || restOfLine.startsWith("]>"))) {
      escaped.append(CDATA_END + CDATA_START);
    }
    return escaped.toString();
  }

  private String withCharacterReferences(String value, String alsoEscaped) {
    StringBuilder escaped = new StringBuilder();
    XmlEscapers.xmlAttributeEscaper()
        .escape(value)
        .codePoints()
        .forEach(
            c -> {
              if (alsoEscaped.indexOf(c) >= 0 || !canWriteDirectly(c)) {
                escaped.append(characterReference(c));
              } else {
                escaped.appendCodePoint(c);
              }
            });
    return escaped.toString();
  }

  /**
   * Returns whether the output's encoding has a code point. A lone surrogate represents a byte of
   * malformed UTF-8, which has no character reference and is passed on unchanged.
   */
  private boolean canWriteDirectly(int c) {
    return c < 0x80
        || Character.getType(c) == Character.SURROGATE
        || encoder.canEncode(Character.toString(c));
  }

  private static String characterReference(int c) {
    return "&#x" + Integer.toHexString(c).toUpperCase(Locale.ROOT) + ";";
  }
}
