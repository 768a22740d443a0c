package org.filterchain.filters.formats.data;

import org.filterchain.filters.formats.lexing.JsonSyntax;
import org.filterchain.filters.formats.lexing.LexingEscaper;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * Escapes values for the strings and quoted identifiers of standard SQL. It also knows PostgreSQL's
 * dollar quotes and {@code E'...'} strings.
 */
public final class SqlEscaper extends LexingEscaper {
  private enum State {
    CODE,
    /** In a string or a quoted identifier. */
    QUOTED,
    /** Between PostgreSQL's {@code $tag$} delimiters, whose content may be text or code. */
    DOLLAR_QUOTED,
    LINE_COMMENT,
    /** Directly after the opening of a block comment, where a slash does not close it. */
    BLOCK_COMMENT_START,
    BLOCK_COMMENT
  }

  private final StreamContext context;

  /** The current word. Between dollar quotes, it is the text from the latest dollar sign on. */
  private final StringBuilder word = new StringBuilder();

  private String previousWord = "";
  private State state = State.CODE;
  private char quote;

  /** The delimiter of the current dollar quotes, without its second dollar sign. */
  private String dollarTag = "";

  /** Whether the current string is PostgreSQL's {@code E'...'}, which has backslash escapes. */
  private boolean hasBackslashEscapes;

  /** Lexes the text between dollar quotes, if that is the body of a block or a function. */
  private @Nullable SqlEscaper bodyLexer;

  // A LANGUAGE clause may follow the body that it applies to, so a value in a body is escaped as
  // SQL at first. It is refused once both of the following hold for the same statement.

  /** Whether the statement names a language other than SQL or PL/pgSQL. */
  private boolean namesOtherLanguage;

  /** Whether a value in the body has a character that other languages may escape differently. */
  private boolean bodyHasSpecialValue;

  public SqlEscaper(StreamContext context) {
    this.context = context;
  }

  @Override
  protected void step(char next) {
    afterBackslash = state == State.QUOTED && hasBackslashEscapes && next == '\\';
    // Some databases nest block comments and others do not, so the end of this one is ambiguous.
    sawUnsupportedSyntax = state == State.BLOCK_COMMENT && next == '*' && previous() == '/';
    state =
        switch (state) {
          case CODE -> inCode(next);
          case QUOTED -> next == quote ? State.CODE : state;
          case DOLLAR_QUOTED -> inDollarQuotes(next);
          case LINE_COMMENT -> next == '\n' ? State.CODE : state;
          case BLOCK_COMMENT_START -> State.BLOCK_COMMENT;
          case BLOCK_COMMENT -> next == '/' && previous() == '*' ? State.CODE : state;
        };
  }

  private State inCode(char next) {
    if (next == '$' && word.indexOf("$") == 0) {
      dollarTag = word.toString();
      bodyLexer = previousWord.matches("(?i)do|as|plpgsql") ? new SqlEscaper(context) : null;
      word.setLength(0);
      return State.DOLLAR_QUOTED;
    }
    if (next == '$' || next == '_' || Character.isLetterOrDigit(next)) {
      appendBounded(word, next);
      return State.CODE;
    }
    boolean hasEscapePrefix = word.toString().equalsIgnoreCase("e");
    endWord(next);
    word.setLength(0);
    if ("'\"`".indexOf(next) >= 0) {
      // A doubled quote is lexed as closing the string and opening it again, so its kind stays.
      if (previous() != next) {
        hasBackslashEscapes = hasEscapePrefix;
      }
      quote = next;
      return State.QUOTED;
    }
    return commentOrCode(next);
  }

  private void endWord(char next) {
    String ended = word.toString();
    namesOtherLanguage |=
        previousWord.equalsIgnoreCase("language")
            && !ended.isEmpty()
            && !ended.matches("(?i)(plpg)?sql");
    refuseIf(
        namesOtherLanguage && bodyHasSpecialValue,
        "cannot stand in a function that is not written in SQL: pass it as an argument");
    if (!ended.isEmpty()) {
      previousWord = ended;
    }
    if (next == ';') {
      namesOtherLanguage = false;
      bodyHasSpecialValue = false;
    }
  }

  @Override
  public void finish() {
    endWord(';');
  }

  private State commentOrCode(char next) {
    if ((next == '-' && previous() == '-') || (next == '#' && previous() == '\n')) {
      return State.LINE_COMMENT;
    }
    return next == '*' && previous() == '/' ? State.BLOCK_COMMENT_START : State.CODE;
  }

  private State inDollarQuotes(char next) {
    if (next == '$') {
      boolean closes = dollarTag.contentEquals(word);
      word.setLength(0);
      if (closes) {
        bodyLexer = null;
        return State.CODE;
      }
    }
    appendBounded(word, next);
    if (bodyLexer != null) {
      bodyLexer.feed(next);
    }
    return State.DOLLAR_QUOTED;
  }

  @Override
  protected boolean isInCommentState() {
    if (bodyLexer != null) {
      return bodyLexer.isInComment();
    }
    return state == State.LINE_COMMENT
        || state == State.BLOCK_COMMENT_START
        || state == State.BLOCK_COMMENT;
  }

  @Override
  protected String escapeInCurrentState(String value, String restOfLine) {
    return switch (state) {
      case CODE -> outsideQuotes(value);
      case QUOTED -> inQuotes(value);
      case DOLLAR_QUOTED ->
          bodyLexer == null || isHarmless(value)
              ? requireHarmless(value, "between dollar quotes: move it to a string outside them")
              : inBody(bodyLexer, value, restOfLine);
      case LINE_COMMENT -> inComment(value, containsAny(value, "\r\n\0"));
      case BLOCK_COMMENT_START, BLOCK_COMMENT ->
          inComment(
              value, wouldForm("*/", value, restOfLine) || wouldForm("/*", value, restOfLine));
    };
  }

  private String outsideQuotes(String value) {
    // After a minus sign, a negative number would start a comment.
    boolean isNumbers = previous() != '-' && JsonSyntax.isNumberList(value);
    return verbatimIf(
        isNumbers || value.matches("\\w++(\\.\\w++)*+"),
        value,
        "cannot stand outside quotes in SQL: put it in single quotes");
  }

  /**
   * Escapes a value for the body of a block or a function. If it would form the closing dollar
   * quote, its string is split after each dollar sign. SQL joins string literals again when only a
   * line break separates them.
   */
  private String inBody(SqlEscaper body, String value, String restOfLine) {
    String escaped = body.escapeWithoutFeeding(value, restOfLine);
    bodyHasSpecialValue |= containsAny(value, "'\"`\\$\n");
    if (!wouldForm(dollarTag + "$", escaped, restOfLine)) {
      return escaped;
    }
    refuseIf(
        body.state != State.QUOTED || body.quote != '\'',
        "would close the dollar quotes around it: move it into a string");
    return "'\n'" + escaped.replace("$", "$'\n'") + "'\n'";
  }

  private String inQuotes(String value) {
    refuseIf(value.indexOf('\0') >= 0, "holds a NUL, which SQL cannot: remove it");
    if (!hasBackslashEscapes && value.contains("\\")) {
      context.warn(
          "a value holds a backslash, which is plain text in standard SQL. MySQL reads it as an"
              + " escape, unless NO_BACKSLASH_ESCAPES is set");
    }
    String escaped = hasBackslashEscapes ? value.replace("\\", "\\\\") : value;
    return escaped.replace("" + quote, "" + quote + quote);
  }
}
