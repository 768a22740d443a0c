package org.filterchain.filters.formats.data;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.filterchain.filters.formats.lexing.BackslashEscapes;
import org.filterchain.filters.formats.lexing.JsonSyntax;
import org.filterchain.filters.formats.lexing.LexingEscaper;
import org.filterchain.filters.formats.lexing.Structure;
import org.filterchain.placeholders.GuessableFormat;
import org.filterchain.text.FilterException;

/** Escapes values for JSON, and for the comments and single quotes of its dialects. */
public final class JsonEscaper extends LexingEscaper {
  /** The letters that JSON has outside strings: those of its literals, and of exponents. */
  private static final String UNQUOTED_LETTERS = "truefalsenullE";

  private enum State {
    CODE,
    DOUBLE_QUOTED,
    SINGLE_QUOTED,
    LINE_COMMENT,
    /** Directly after the opening of a block comment, where a slash does not close it. */
    BLOCK_COMMENT_START,
    BLOCK_COMMENT
  }

  private final Deque<Character> brackets = new ArrayDeque<>();
  private State state = State.CODE;

  /** The latest byte of code other than whitespace or a slash, or a line feed at the start. */
  private char lastTokenByte = '\n';

  /** Whether there were words outside all quotes and brackets, so this is no JSON document. */
  private boolean sawProse;

  private final boolean isTolerant;

  /**
   * Creates an escaper.
   *
   * @param isTolerant see {@link GuessableFormat#tolerantEscaper}
   */
  public JsonEscaper(boolean isTolerant) {
    this.isTolerant = isTolerant;
  }

  @Override
  protected void step(char next) {
    afterBackslash = next == '\\' && (state == State.DOUBLE_QUOTED || state == State.SINGLE_QUOTED);
    state =
        switch (state) {
          case CODE -> inCode(next);
          case DOUBLE_QUOTED -> next == '"' ? State.CODE : state;
          case SINGLE_QUOTED -> next == '\'' ? State.CODE : state;
          case LINE_COMMENT -> next == '\n' ? State.CODE : state;
          case BLOCK_COMMENT_START -> State.BLOCK_COMMENT;
          case BLOCK_COMMENT -> next == '/' && previous() == '*' ? State.CODE : state;
        };
  }

  private State inCode(char next) {
    if (previous() == '/' && !endsWith("*/") && (next == '/' || next == '*')) {
      return next == '/' ? State.LINE_COMMENT : State.BLOCK_COMMENT_START;
    }
    if (next > ' ' && next != '/') {
      lastTokenByte = next;
    }
    sawProse |=
        brackets.isEmpty() && Character.isLetter(next) && UNQUOTED_LETTERS.indexOf(next) < 0;
    if (next == '[' || next == '{') {
      pushBounded(brackets, next);
    } else if (next == ']' || next == '}') {
      brackets.poll();
    }
    return switch (next) {
      case '"' -> State.DOUBLE_QUOTED;
      case '\'' -> State.SINGLE_QUOTED;
      default -> State.CODE;
    };
  }

  @Override
  protected Optional<String> structureLostIn(String escaped, String value, String restOfLine) {
    return Structure.lostIn(escaped, value);
  }

  /** A string cannot span lines. */
  @Override
  public boolean needsEarlierLines() {
    return false;
  }

  @Override
  protected boolean isInCommentState() {
    return state == State.LINE_COMMENT
        || state == State.BLOCK_COMMENT_START
        || state == State.BLOCK_COMMENT;
  }

  @Override
  public String escapeWithoutFeeding(Insertion insertion) throws FilterException {
    String value = insertion.value();
    boolean needsMembers = needsMembers(insertion.following().toString());
    if (needsMembers && value.isBlank()) {
      return value;
    }
    Optional<String> kind = needsMembers ? Optional.of("members or items") : validAsItIs(value);
    if (kind.isPresent() && isTolerant && insertion.mayBeStructure()) {
      Structure.warnOfUnescaped(insertion, kind.get());
      return value;
    }
    if (needsMembers) {
      throw Structure.refusal(insertion, kind.orElseThrow());
    }
    if (kind.isPresent() && state == State.CODE && insertion.mayBeStructure()) {
      Structure.warnOfString(insertion, kind.get());
      return escapeWithoutFeeding(value, insertion.following().toString());
    }
    return super.escapeWithoutFeeding(insertion);
  }

  /** Returns whether the position is one where no single value can stand: only commas and more. */
  private boolean needsMembers(String restOfLine) {
    if (state != State.CODE
        || brackets.isEmpty()
        || Character.isLetterOrDigit(previous())
        || ".-+".indexOf(previous()) >= 0) {
      return false;
    }
    boolean isAfterValue = ":,[{".indexOf(lastTokenByte) < 0;
    boolean isKeyWithoutColon =
        brackets.element() == '{'
            && lastTokenByte != ':'
            && !restOfLine.stripLeading().startsWith(":");
    return isAfterValue || isKeyWithoutColon;
  }

  /** Returns what a value is, if it would be escaped here although it is valid as it is. */
  private Optional<String> validAsItIs(String value) {
    if (state == State.DOUBLE_QUOTED) {
      return Optional.of(Structure.ESCAPED)
          .filter(kind -> !afterBackslash && Structure.isEscaped(value));
    }
    if (state != State.CODE
        || brackets.isEmpty()
        || JsonSyntax.isValue(value)
        || JsonSyntax.isNumberList(value)) {
      return Optional.empty();
    }
    if (value.startsWith("\"") && Structure.isQuoted(value)) {
      return Optional.of(Structure.QUOTED);
    }
    boolean isItems = brackets.element() == '[' && JsonSyntax.isValue("[" + value + "]");
    return Optional.of(value.isBlank() ? Structure.NOTHING : "the items of a list")
        .filter(kind -> isItems);
  }

  @Override
  protected String escapeInCurrentState(String value, String restOfLine) {
    return switch (state) {
      case CODE ->
          isInProse(restOfLine)
              ? BackslashEscapes.forDoubleQuotes(value)
              : outsideQuotes(value, restOfLine);
      case DOUBLE_QUOTED, LINE_COMMENT -> BackslashEscapes.forDoubleQuotes(value);
      case SINGLE_QUOTED -> BackslashEscapes.forDoubleQuotes(value).replace("'", "\\u0027");
      case BLOCK_COMMENT_START, BLOCK_COMMENT ->
          inComment(value, wouldForm("*/", value, restOfLine));
    };
  }

  /**
   * Returns whether the template is ordinary text, which is then assumed to be meant for the inside
   * of a JSON string. Outside all brackets, real JSON has a value only on a line of its own or
   * after a member's name.
   */
  private boolean isInProse(String restOfLine) {
    boolean valueCanStart = previous() == '\n' || lastTokenByte == ':' || lastTokenByte == '\n';
    return brackets.isEmpty()
        && (sawProse || !valueCanStart || !restOfLine.matches("(?s)\\s*([,}].*)?"));
  }

  private String outsideQuotes(String value, String restOfLine) {
    boolean startsToken = " \t\r\n[{,:/".indexOf(previous()) >= 0;
    boolean endsToken = restOfLine.isEmpty() || startsWithAny(restOfLine, " \t\r\n]},:/");
    if (!startsToken || !endsToken) {
      return verbatimIf(
          value.matches("-?[0-9.]*"),
          value,
          "cannot be a part of a longer value outside quotes: put the whole value in double"
              + " quotes");
    }
    char bracket = brackets.isEmpty() ? ' ' : brackets.element();
    boolean isKey = bracket == '{' && lastTokenByte != ':';
    boolean staysUnquoted =
        !isKey && (JsonSyntax.isValue(value) || (bracket == '[' && JsonSyntax.isNumberList(value)));
    return staysUnquoted ? value : BackslashEscapes.doubleQuoted(value);
  }
}
