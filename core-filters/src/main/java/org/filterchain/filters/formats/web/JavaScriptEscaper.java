package org.filterchain.filters.formats.web;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import org.filterchain.filters.formats.following.Backslashes;
import org.filterchain.filters.formats.following.Follower;
import org.filterchain.filters.formats.following.JsonSyntax;

/** Escapes values for the string, template, comment or code of JavaScript that they stand in. */
public final class JavaScriptEscaper extends Follower {
  private static final Set<String> BEFORE_OPERAND =
      Set.of(
          "return typeof instanceof in of new delete void throw case default do else yield await from import"
              .split(" "));
  private static final Set<String> BEFORE_NAME =
      Set.of("const let var function class new extends".split(" "));
  private static final Set<String> BEFORE_CONDITION = Set.of("if", "while", "for", "with");

  private enum State {
    CODE,
    /** After a slash, which may divide, or start a pattern or a comment. */
    SLASH,
    DOUBLE,
    SINGLE,
    TEMPLATE,
    /** A template that a function gets, perhaps with its escapes unread. */
    TAGGED,
    PATTERN,
    PATTERN_CLASS,
    LINE_COMMENT,
    COMMENT_START,
    COMMENT
  }

  /** What the latest token was. */
  private enum After {
    OPERATOR,
    OPERAND,
    /** A closing brace, which may end a block or an object. */
    EITHER
  }

  /** What an open bracket returns to. */
  private record Bracket(State state, After after) {}

  private final Deque<Bracket> brackets = new ArrayDeque<>();
  private final StringBuilder word = new StringBuilder();
  private final boolean inPage;
  private State state = State.CODE;
  private After after = After.OPERATOR;
  private boolean afterDollar;

  /** Creates an escaper; in a page, no value may hold what could end the script's element. */
  public JavaScriptEscaper(boolean inPage) {
    this.inPage = inPage;
  }

  @Override
  protected void step(char next) {
    state =
        switch (state) {
          case CODE -> inCode(next);
          case SLASH -> afterSlash(next);
          case LINE_COMMENT -> next == '\n' || next == '\r' ? State.CODE : state;
          case COMMENT_START -> State.COMMENT;
          case COMMENT -> next == '/' && previous() == '*' ? State.CODE : state;
          default -> inLiteral(next);
        };
  }

  @Override
  protected void stepEscaped(char next) {
    afterBackslash = next == '\r';
  }

  private State inCode(char next) {
    if (isNamePart(next)) {
      if (!isNamePart(previous())) {
        // A property is no keyword.
        word.replace(0, word.length(), previous() == '.' ? "." : "");
      }
      extend(word, next);
      after = BEFORE_OPERAND.contains(word.toString()) ? After.OPERATOR : After.OPERAND;
      return State.CODE;
    }
    if (next <= ' ' || next == '/') {
      return next == '/' ? State.SLASH : State.CODE;
    }
    State result =
        (next == '!' && previous() == '#') || (next == '-' && endsWith("<!-"))
            ? State.LINE_COMMENT
            : punctuation(next);
    word.setLength(0);
    return result;
  }

  private State punctuation(char next) {
    After before = after;
    after =
        "\"'`".indexOf(next) >= 0 || ((next == '+' || next == '-') && previous() == next)
            ? After.OPERAND
            : After.OPERATOR;
    return switch (next) {
      case '"' -> State.DOUBLE;
      case '\'' -> State.SINGLE;
      case '`' -> before == After.OPERAND ? State.TAGGED : State.TEMPLATE;
      case '(', '[', '{' ->
          enter(
              State.CODE,
              next == '{'
                  ? After.EITHER
                  : BEFORE_CONDITION.contains(word.toString()) ? After.OPERATOR : After.OPERAND);
      case ')', ']', '}' -> leave();
      default -> State.CODE;
    };
  }

  private State enter(State outside, After afterwards) {
    open(brackets, new Bracket(outside, afterwards));
    after = After.OPERATOR;
    return State.CODE;
  }

  private State leave() {
    Bracket bracket = requireNonNullElse(brackets.poll(), new Bracket(State.CODE, After.EITHER));
    after = bracket.after();
    return bracket.state();
  }

  private State afterSlash(char next) {
    if (next == '/' || next == '*') {
      return next == '/' ? State.LINE_COMMENT : State.COMMENT_START;
    }
    lost = after == After.EITHER;
    word.setLength(0);
    state = after == After.OPERAND ? State.CODE : State.PATTERN;
    after = after == After.OPERAND ? After.OPERATOR : After.OPERAND;
    return state == State.CODE ? inCode(next) : inLiteral(next);
  }

  private State inLiteral(char next) {
    afterBackslash = next == '\\';
    boolean opensCode = next == '{' && afterDollar;
    afterDollar = next == '$';
    if (state == State.TEMPLATE || state == State.TAGGED) {
      return opensCode ? enter(state, After.OPERAND) : next == '`' ? State.CODE : state;
    }
    lost |= next == '\n';
    return switch (state) {
      case DOUBLE -> next == '"' ? State.CODE : state;
      case SINGLE -> next == '\'' ? State.CODE : state;
      case PATTERN -> next == '/' ? State.CODE : next == '[' ? State.PATTERN_CLASS : state;
      default -> next == ']' ? State.PATTERN : state;
    };
  }

  private static boolean isNamePart(char c) {
    return c > 0x7F || c == '$' || c == '_' || Character.isLetterOrDigit(c);
  }

  @Override
  protected boolean endsInComment() {
    return state == State.LINE_COMMENT || state == State.COMMENT_START || state == State.COMMENT;
  }

  @Override
  protected String write(String value, String rest) {
    return switch (state) {
      case CODE -> outsideQuotes(value, rest);
      case DOUBLE -> escaped(value, "");
      case SINGLE -> escaped(value, "'");
      case TEMPLATE -> escaped(value, "`${");
      case TAGGED ->
          unless(
              !escaped(value, "`${").equals(value),
              value,
              "cannot stand in a tagged template: move it to a string");
      case SLASH, PATTERN, PATTERN_CLASS ->
          unless(
              !value.matches("\\w+"),
              value,
              "cannot stand in a pattern, or next to a slash: move it to a string");
      case LINE_COMMENT -> escaped(value, "");
      case COMMENT_START, COMMENT ->
          inComment(value, forms("*/", value, rest) || (inPage && value.contains("<")));
    };
  }

  /** Only escapes that JSON has too are used, as the script of a page may be that. */
  private String escaped(String value, String special) {
    return Backslashes.escape(
        value,
        "\"",
        c -> Backslashes.isUnprintable(c) || special.indexOf(c) >= 0 || (inPage && c == '<'));
  }

  private String outsideQuotes(String value, String rest) {
    boolean joined =
        isNamePart(previous())
            || ".+-#@".indexOf(previous()) >= 0
            || rest.matches("(?s)([\\w$(@]|\\.[0-9$@]).*");
    if (joined || BEFORE_NAME.contains(word.toString())) {
      return unless(
          !value.matches("\\w++(\\.\\w++)*+"),
          value,
          "cannot be a name or a part of one: move it to a string");
    }
    if (!JsonSyntax.isValue(value)) {
      return '"' + escaped(value, "") + '"';
    }
    return inPage ? value.replace("<", "\\u003c") : value;
  }
}
