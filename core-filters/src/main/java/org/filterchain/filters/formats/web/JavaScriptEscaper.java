package org.filterchain.filters.formats.web;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;
import org.filterchain.filters.formats.lexing.BackslashEscapes;
import org.filterchain.filters.formats.lexing.JsonSyntax;
import org.filterchain.filters.formats.lexing.LexingEscaper;
import org.filterchain.filters.formats.lexing.Structure;

/**
 * Escapes each value for the JavaScript string, template literal, comment or code that its
 * placeholder is in.
 */
public final class JavaScriptEscaper extends LexingEscaper {
  private static final Set<String> KEYWORDS_BEFORE_OPERAND =
      Set.of(
          "return typeof instanceof in of new delete void throw case default do else yield await from import"
              .split(" "));
  private static final Set<String> KEYWORDS_BEFORE_NAME =
      Set.of("const let var function class new extends".split(" "));
  private static final Set<String> KEYWORDS_BEFORE_CONDITION = Set.of("if", "while", "for", "with");
  private static final String SPECIAL_IN_TEMPLATE = "`${";

  private enum State {
    CODE,
    /** After a slash, which may be a division, or start a regex literal or a comment. */
    AFTER_SLASH,
    DOUBLE_QUOTED,
    SINGLE_QUOTED,
    TEMPLATE_LITERAL,
    /** In a template literal whose tag function may read it raw, without decoding escapes. */
    TAGGED_TEMPLATE,
    REGEX,
    REGEX_CHARACTER_CLASS,
    LINE_COMMENT,
    /** Directly after the opening of a block comment, where a slash does not close it. */
    BLOCK_COMMENT_START,
    BLOCK_COMMENT
  }

  /**
   * The kind of the latest token. After an operand a slash is a division and a backquote starts a
   * tagged template. After an operator they start a regex literal and an ordinary template.
   */
  private enum TokenKind {
    OPERATOR,
    OPERAND,
    /** A closing brace, which may end either a block or an object literal. */
    AMBIGUOUS
  }

  /** An open bracket, with the lexer state and the token kind that apply once it is closed. */
  private record OpenBracket(State outerState, TokenKind closesAs) {}

  private final Deque<OpenBracket> brackets = new ArrayDeque<>();

  /** The latest identifier or keyword, until punctuation follows it. */
  private final StringBuilder word = new StringBuilder();

  private final boolean inHtml;
  private State state = State.CODE;
  private TokenKind lastToken = TokenKind.OPERATOR;
  private boolean afterDollar;

  /**
   * Creates an escaper.
   *
   * @param inHtml whether the script is in a {@code <script>} element, which a {@code <} in a value
   *     could end
   */
  public JavaScriptEscaper(boolean inHtml) {
    this.inHtml = inHtml;
  }

  @Override
  protected void step(char next) {
    state =
        switch (state) {
          case CODE -> inCode(next);
          case AFTER_SLASH -> afterSlash(next);
          case LINE_COMMENT -> next == '\n' || next == '\r' ? State.CODE : state;
          case BLOCK_COMMENT_START -> State.BLOCK_COMMENT;
          case BLOCK_COMMENT -> next == '/' && previous() == '*' ? State.CODE : state;
          default -> inLiteral(next);
        };
  }

  @Override
  protected void stepEscaped(char next) {
    // A backslash before CRLF escapes both bytes.
    afterBackslash = next == '\r';
  }

  private State inCode(char next) {
    if (isIdentifierPart(next)) {
      if (!isIdentifierPart(previous())) {
        // A property name keeps its dot, so that it is not mistaken for a keyword.
        word.replace(0, word.length(), previous() == '.' ? "." : "");
      }
      appendBounded(word, next);
      lastToken =
          KEYWORDS_BEFORE_OPERAND.contains(word.toString())
              ? TokenKind.OPERATOR
              : TokenKind.OPERAND;
      return State.CODE;
    }
    if (next <= ' ') {
      return State.CODE;
    }
    if (next == '/') {
      return State.AFTER_SLASH;
    }
    // Both #! and <!-- start a line comment.
    boolean startsComment = (next == '!' && previous() == '#') || (next == '-' && endsWith("<!-"));
    State result = startsComment ? State.LINE_COMMENT : atPunctuation(next);
    word.setLength(0);
    return result;
  }

  private State atPunctuation(char next) {
    TokenKind tokenBefore = lastToken;
    boolean isIncrementOrDecrement = (next == '+' || next == '-') && previous() == next;
    lastToken =
        "\"'`".indexOf(next) >= 0 || isIncrementOrDecrement
            ? TokenKind.OPERAND
            : TokenKind.OPERATOR;
    return switch (next) {
      case '"' -> State.DOUBLE_QUOTED;
      case '\'' -> State.SINGLE_QUOTED;
      case '`' -> tokenBefore == TokenKind.OPERAND ? State.TAGGED_TEMPLATE : State.TEMPLATE_LITERAL;
      case '{' -> openBracket(State.CODE, TokenKind.AMBIGUOUS);
      // A statement follows the condition of "if (...)", and it may start with a regex literal.
      case '(', '[' ->
          openBracket(
              State.CODE,
              KEYWORDS_BEFORE_CONDITION.contains(word.toString())
                  ? TokenKind.OPERATOR
                  : TokenKind.OPERAND);
      case ')', ']', '}' -> closeBracket();
      default -> State.CODE;
    };
  }

  private State openBracket(State outerState, TokenKind closesAs) {
    pushBounded(brackets, new OpenBracket(outerState, closesAs));
    lastToken = TokenKind.OPERATOR;
    return State.CODE;
  }

  private State closeBracket() {
    OpenBracket bracket =
        requireNonNullElse(brackets.poll(), new OpenBracket(State.CODE, TokenKind.AMBIGUOUS));
    lastToken = bracket.closesAs();
    return bracket.outerState();
  }

  private State afterSlash(char next) {
    if (next == '/' || next == '*') {
      return next == '/' ? State.LINE_COMMENT : State.BLOCK_COMMENT_START;
    }
    sawUnsupportedSyntax = lastToken == TokenKind.AMBIGUOUS;
    word.setLength(0);
    boolean isDivision = lastToken == TokenKind.OPERAND;
    if (isDivision) {
      state = State.CODE;
      lastToken = TokenKind.OPERATOR;
      return inCode(next);
    }
    state = State.REGEX;
    lastToken = TokenKind.OPERAND;
    return inLiteral(next);
  }

  private State inLiteral(char next) {
    afterBackslash = next == '\\';
    boolean opensInterpolation = next == '{' && afterDollar;
    afterDollar = next == '$';
    if (state == State.TEMPLATE_LITERAL || state == State.TAGGED_TEMPLATE) {
      if (opensInterpolation) {
        return openBracket(state, TokenKind.OPERAND);
      }
      return next == '`' ? State.CODE : state;
    }
    // Strings and regex literals cannot span lines, so the lexer must have misread something.
    sawUnsupportedSyntax |= next == '\n';
    return switch (state) {
      case DOUBLE_QUOTED -> next == '"' ? State.CODE : state;
      case SINGLE_QUOTED -> next == '\'' ? State.CODE : state;
      case REGEX ->
          switch (next) {
            case '/' -> State.CODE;
            case '[' -> State.REGEX_CHARACTER_CLASS;
            default -> state;
          };
      default -> next == ']' ? State.REGEX : state;
    };
  }

  private static boolean isIdentifierPart(char c) {
    return c > 0x7F || c == '$' || c == '_' || Character.isLetterOrDigit(c);
  }

  @Override
  protected Optional<String> structureLostIn(String escaped, String value, String restOfLine) {
    return Structure.lostIn(escaped, value);
  }

  @Override
  protected boolean isInCommentState() {
    return state == State.LINE_COMMENT
        || state == State.BLOCK_COMMENT_START
        || state == State.BLOCK_COMMENT;
  }

  @Override
  protected String escapeInCurrentState(String value, String restOfLine) {
    return switch (state) {
      case CODE -> outsideQuotes(value, restOfLine);
      case DOUBLE_QUOTED, LINE_COMMENT -> escapeForString(value, "");
      case SINGLE_QUOTED -> escapeForString(value, "'");
      case TEMPLATE_LITERAL -> escapeForString(value, SPECIAL_IN_TEMPLATE);
      case TAGGED_TEMPLATE ->
          verbatimIf(
              escapeForString(value, SPECIAL_IN_TEMPLATE).equals(value),
              value,
              "cannot stand in a tagged template: move it to a string");
      case AFTER_SLASH, REGEX, REGEX_CHARACTER_CLASS ->
          verbatimIf(
              value.matches("\\w+"),
              value,
              "cannot stand in a pattern, or next to a slash: move it to a string");
      case BLOCK_COMMENT_START, BLOCK_COMMENT ->
          inComment(value, wouldForm("*/", value, restOfLine) || (inHtml && value.contains("<")));
    };
  }

  /** Uses only the escapes that JSON has too, because a {@code <script>} element may hold JSON. */
  private String escapeForString(String value, String alsoEscaped) {
    return BackslashEscapes.escape(
        value,
        "\"",
        c ->
            BackslashEscapes.isUnprintable(c)
                || alsoEscaped.indexOf(c) >= 0
                || (inHtml && c == '<'));
  }

  private String outsideQuotes(String value, String restOfLine) {
    boolean isPartOfName =
        isIdentifierPart(previous())
            || ".+-#@".indexOf(previous()) >= 0
            || restOfLine.matches("(?s)([\\w$(@]|\\.[0-9$@]).*");
    if (isPartOfName || KEYWORDS_BEFORE_NAME.contains(word.toString())) {
      return verbatimIf(
          value.matches("\\w++(\\.\\w++)*+"),
          value,
          "cannot be a name or a part of one: move it to a string");
    }
    if (!JsonSyntax.isValue(value)) {
      return '"' + escapeForString(value, "") + '"';
    }
    return inHtml ? value.replace("<", "\\u003c") : value;
  }
}
