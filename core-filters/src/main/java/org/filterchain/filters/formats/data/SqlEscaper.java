package org.filterchain.filters.formats.data;

import org.filterchain.filters.formats.following.Follower;
import org.filterchain.filters.formats.following.JsonSyntax;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/** Escapes values for the strings and quoted names of standard SQL. */
public final class SqlEscaper extends Follower {
  private enum State {
    CODE,
    QUOTED,
    /** PostgreSQL's {@code $tag$}, whose content may be text or code. */
    DOLLARS,
    LINE_COMMENT,
    COMMENT_START,
    COMMENT
  }

  private final StreamContext context;
  private final StringBuilder word = new StringBuilder();
  private State state = State.CODE;
  private char quote;
  private String tag = "";

  /** Whether the string is PostgreSQL's {@code E'...'}, which has backslash escapes. */
  private boolean extended;

  private String wordBefore = "";

  /** Follows what is between dollar quotes, if that is the body of a block or a function. */
  private @Nullable SqlEscaper body;

  /** Whether the statement names a language with other strings; and whether that would matter. */
  private boolean foreign;

  private boolean escapedInBody;

  public SqlEscaper(StreamContext context) {
    this.context = context;
  }

  @Override
  protected void step(char next) {
    afterBackslash = state == State.QUOTED && extended && next == '\\';
    // Some databases nest comments, and others do not.
    lost = state == State.COMMENT && next == '*' && previous() == '/';
    state =
        switch (state) {
          case CODE -> inCode(next);
          case QUOTED -> next == quote ? State.CODE : state;
          case DOLLARS -> inDollars(next);
          case LINE_COMMENT -> next == '\n' ? State.CODE : state;
          case COMMENT_START -> State.COMMENT;
          case COMMENT -> next == '/' && previous() == '*' ? State.CODE : state;
        };
  }

  private State inCode(char next) {
    if (next == '$' && word.indexOf("$") == 0) {
      tag = word.toString();
      body = wordBefore.matches("(?i)do|as|plpgsql") ? new SqlEscaper(context) : null;
      word.setLength(0);
      return State.DOLLARS;
    }
    if (next == '$' || next == '_' || Character.isLetterOrDigit(next)) {
      extend(word, next);
      return State.CODE;
    }
    boolean prefixed = word.toString().equalsIgnoreCase("e");
    endWord(next);
    word.setLength(0);
    if ("'\"`".indexOf(next) >= 0) {
      // A doubled quote closes the string and opens it again.
      extended = previous() == next ? extended : prefixed;
      quote = next;
      return State.QUOTED;
    }
    return commentOrCode(next);
  }

  private void endWord(char next) {
    String ended = word.toString();
    foreign |=
        wordBefore.equalsIgnoreCase("language")
            && !ended.isEmpty()
            && !ended.matches("(?i)(plpg)?sql");
    unless(
        foreign && escapedInBody,
        "",
        "cannot stand in a function that is not written in SQL: pass it as an argument");
    wordBefore = ended.isEmpty() ? wordBefore : ended;
    foreign &= next != ';';
    escapedInBody &= next != ';';
  }

  @Override
  public void finish() {
    endWord(';');
  }

  private State commentOrCode(char next) {
    if ((next == '-' && previous() == '-') || (next == '#' && previous() == '\n')) {
      return State.LINE_COMMENT;
    }
    return next == '*' && previous() == '/' ? State.COMMENT_START : State.CODE;
  }

  private State inDollars(char next) {
    boolean closes = next == '$' && tag.contentEquals(word);
    word.setLength(next == '$' ? 0 : word.length());
    if (closes) {
      body = null;
    } else {
      extend(word, next);
    }
    if (body != null) {
      body.take(next);
    }
    return closes ? State.CODE : state;
  }

  @Override
  protected boolean endsInComment() {
    return body != null
        ? body.isInComment()
        : state == State.LINE_COMMENT || state == State.COMMENT_START || state == State.COMMENT;
  }

  @Override
  protected String write(String value, String rest) {
    return switch (state) {
      case CODE ->
          previous() != '-' && JsonSyntax.isNumbers(value)
              ? value
              : unless(
                  !value.matches("\\w++(\\.\\w++)*+"),
                  value,
                  "cannot stand outside quotes in SQL: put it in single quotes");
      case QUOTED ->
          inQuotes(
              unless(value.indexOf('\0') >= 0, value, "holds a NUL, which SQL cannot: remove it"));
      case DOLLARS ->
          body == null || isHarmless(value)
              ? harmless(value, "between dollar quotes: move it to a string outside them")
              : inBody(body, value, rest);
      case LINE_COMMENT -> inComment(value, holdsAny(value, "\r\n\0"));
      case COMMENT_START, COMMENT ->
          inComment(value, forms("*/", value, rest) || forms("/*", value, rest));
    };
  }

  /**
   * A line break joins two strings, so one can part the signs that would close the dollar quotes.
   */
  private String inBody(SqlEscaper code, String value, String rest) {
    String written = code.form(value, rest);
    escapedInBody |= holdsAny(value, "'\"`\\$\n");
    if (!forms(tag + "$", written, rest)) {
      return written;
    }
    return unless(
        code.state != State.QUOTED || code.quote != '\'',
        "'\n'" + written.replace("$", "$'\n'") + "'\n'",
        "would close the dollar quotes around it: move it into a string");
  }

  private String inQuotes(String value) {
    if (!extended && value.contains("\\")) {
      context.warn(
          "a value holds a backslash, which is plain text in standard SQL. MySQL reads it as an"
              + " escape, unless NO_BACKSLASH_ESCAPES is set");
    }
    return (extended ? value.replace("\\", "\\\\") : value).replace("" + quote, "" + quote + quote);
  }
}
