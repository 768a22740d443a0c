package org.filterchain.filters.formats.data;

import java.util.List;
import java.util.regex.Pattern;
import org.filterchain.filters.formats.lexing.BackslashEscapes;
import org.filterchain.filters.formats.lexing.UnquotedValueLexer;
import org.filterchain.text.Block;

/** Escapes each value for the style of YAML scalar that its placeholder is in. */
public final class YamlEscaper extends YamlLexer implements UnquotedValueLexer {
  private static final String NEEDS_QUOTES =
      "cannot stand here in YAML: put the whole scalar in double quotes";

  // These two are matched against a value with its neighbouring characters. A line feed is put
  // where the scalar, or one of its lines, starts or ends.
  private static final Pattern UNSAFE_IN_PLAIN = Pattern.compile(":\\s|\\s#|[ \t]\n|\n\\s");
  private static final Pattern UNSAFE_AT_START =
      Pattern.compile("[\\s!&*|>'\"%@`#,\\[\\]{}]|[-?:]\\s|---|\\.\\.\\.|(<<|=)\n");

  private static final Pattern END_OF_LINE = Pattern.compile("[ \t]*+([\r\n]|\\z)");
  private static final Pattern END_OF_SCALAR = Pattern.compile("[ \t]++#|[ \t]*+:(\\s|\\z)");
  private static final Pattern END_IN_FLOW = Pattern.compile("[ \t]*+[,\\]}]");

  /** A check of the latest value that must wait, because it depends on text still to come. */
  private enum PendingCheck {
    NONE,
    /** The value is empty and starts a plain scalar, so the next byte must start one too. */
    EMPTY_AT_SCALAR_START,
    /** Quotes were added around the scalar, so the next line must not continue it. */
    QUOTES_ADDED,
    /** The value ends with line breaks, which a block scalar drops unless another line follows. */
    TRAILING_LINE_BREAKS,
    /** The value leaves a folded block's first line empty, so no other line may follow. */
    EMPTY_FOLDED_LINE
  }

  private PendingCheck pendingCheck = PendingCheck.NONE;

  /** How many bytes of the latest value in a block scalar the lexer has yet to read. */
  private int unreadValueBytes;

  /** Whether the lexer is still on the line where the latest value started. */
  private boolean onValueLine;

  @Override
  protected void step(char next) {
    onValueLine &= next != '\n' && next != '\r';
    super.step(next);
    unreadValueBytes = Math.max(0, unreadValueBytes - 1);
    if (pendingCheck == PendingCheck.EMPTY_AT_SCALAR_START) {
      completeCheck(/* failed= */ state != State.PLAIN_SCALAR || next == '@');
    } else if (pendingCheck == PendingCheck.QUOTES_ADDED
        && onValueLine
        && next == ':'
        && state == State.PLAIN_SCALAR) {
      // The quoted scalar is a key, so the next line cannot continue it.
      completeCheck(/* failed= */ false);
    } else if (pendingCheck == PendingCheck.QUOTES_ADDED
        && state == State.BETWEEN_TOKENS
        && ",]}".indexOf(next) >= 0) {
      completeCheck(/* failed= */ false);
    }
  }

  @Override
  void onLineContent(char first, boolean continuesScalar) {
    if (pendingCheck == PendingCheck.QUOTES_ADDED && !onValueLine) {
      boolean endsScalar = (flowDepth > 0 ? ",]}:#" : "#").indexOf(first) >= 0;
      boolean mayBeDocumentMarker = column == 0 && "-.".indexOf(first) >= 0;
      completeCheck(/* failed= */ continuesScalar && !endsScalar && !mayBeDocumentMarker);
    } else if (pendingCheck == PendingCheck.TRAILING_LINE_BREAKS && unreadValueBytes == 0) {
      completeCheck(/* failed= */ !continuesScalar);
    } else if (pendingCheck == PendingCheck.EMPTY_FOLDED_LINE) {
      completeCheck(/* failed= */ continuesScalar);
    }
  }

  @Override
  public void finish() {
    completeCheck(/* failed= */ pendingCheck == PendingCheck.TRAILING_LINE_BREAKS);
  }

  private void completeCheck(boolean failed) {
    pendingCheck = PendingCheck.NONE;
    refuseIf(failed, NEEDS_QUOTES);
  }

  @Override
  protected boolean isInCommentState() {
    return state == State.COMMENT;
  }

  /**
   * Call this before a value. The previous one's check treats it as text at the start of the line.
   */
  void checkPreviousValue() {
    if (inIndentation) {
      onLineContent('x', continuesScalar());
    }
  }

  /** {@link YamlTemplateEscaper} has reported any structure already. */
  @Override
  public String escapeWithoutFeeding(Insertion insertion) {
    return escapeWithoutFeeding(insertion.value(), insertion.following().toString());
  }

  /** Returns whether the plain scalar ends where this text starts. */
  boolean endsScalar(String restOfLine) {
    return END_OF_LINE.matcher(restOfLine).lookingAt()
        || END_OF_SCALAR.matcher(restOfLine).lookingAt()
        || (flowDepth > 0 && END_IN_FLOW.matcher(restOfLine).lookingAt());
  }

  /** Returns the indentation of the current block scalar. */
  int margin() {
    return blockIndent < 0 ? column : blockIndent;
  }

  @Override
  protected String escapeInCurrentState(String value, String restOfLine) {
    State valueState = stateForContent();
    checkPreviousValue();
    pendingCheck = PendingCheck.NONE;
    onValueLine = true;
    boolean endsLine = END_OF_LINE.matcher(restOfLine).lookingAt();
    return switch (valueState) {
      case DOUBLE_QUOTED -> inDoubleQuotes(value, restOfLine, endsLine);
      case SINGLE_QUOTED -> inSingleQuotes(value, restOfLine, endsLine);
      case COMMENT -> inComment(value, hasUnprintable(value, "\t"));
      case NODE_PROPERTY, BLOCK_HEADER ->
          requireHarmless(value, "in a tag, an anchor or the header of a block: move it");
      case BLOCK_SCALAR -> inBlockScalar(value, restOfLine, endsLine);
      case BETWEEN_TOKENS, PLAIN_SCALAR ->
          escapeInPlainScalar(value, restOfLine, valueState == State.BETWEEN_TOKENS);
    };
  }

  private static boolean hasUnprintable(String value, String allowed) {
    return value.chars().anyMatch(c -> BackslashEscapes.isUnprintable(c) && allowed.indexOf(c) < 0);
  }

  /**
   * Returns whether a value would be misread at the edge of a line in a quoted scalar. There YAML
   * drops blanks, turns an empty line into a line break, and recognizes document markers.
   */
  private boolean isUnsafeAtLineEdge(String value, String restOfLine, boolean endsLine) {
    String joined =
        (inIndentation ? '\n' : previous())
            + value
            + (endsLine ? "\n" : restOfLine.substring(0, 1));
    return joined.matches("(?s)\n\\s.*|.*\\s\n")
        || (column == 0 && value.matches("(?s)(---|\\.\\.\\.).*"));
  }

  private String inSingleQuotes(String value, String restOfLine, boolean endsLine) {
    refuseIf(
        hasUnprintable(value, "\t") || isUnsafeAtLineEdge(value, restOfLine, endsLine),
        NEEDS_QUOTES);
    return value.replace("'", "''");
  }

  private String inDoubleQuotes(String value, String restOfLine, boolean endsLine) {
    String escaped = BackslashEscapes.forDoubleQuotes(value);
    if (!isUnsafeAtLineEdge(escaped, restOfLine, endsLine)) {
      return escaped;
    }
    refuseIf(
        value.isEmpty(),
        "is empty at the edge of a line, where YAML drops blanks: put the scalar on one line");
    return BackslashEscapes.escape(
        value, "\"", c -> " -.".indexOf(c) >= 0 || BackslashEscapes.isUnprintable(c));
  }

  private String inBlockScalar(String value, String restOfLine, boolean endsLine) {
    int margin = margin();
    boolean atMargin = inIndentation && column == margin;
    String valueAndRest = value + (endsLine ? "\n" : restOfLine);
    // Unless the header gives the indentation, leading blanks on the first line would add to it.
    boolean changesMargin = blockIndent < 0 && valueAndRest.matches("(?s)\n*[ \t].*");
    refuseIf(hasUnprintable(value, "\t\n") || margin == 0 || changesMargin, NEEDS_QUOTES);
    // Chomping: "+" keeps all final line breaks, "-" keeps none, and the default keeps one.
    String header = blockHeader();
    if (endsLine && !header.contains("+") && value.endsWith(header.contains("-") ? "\n" : "\n\n")) {
      pendingCheck = PendingCheck.TRAILING_LINE_BREAKS;
    }
    String lines =
        header.startsWith(">") ? inFoldedBlock(value, valueAndRest, atMargin, margin) : value;
    // The block may be a file with indentation of its own, so lines stay below a placeholder that
    // starts its line.
    String indented = lines.replace("\n", "\n" + " ".repeat(inIndentation ? column : margin));
    unreadValueBytes = Block.of(indented).length();
    return indented;
  }

  /**
   * A folded block reads a single line break as a space, so each run of line breaks in the value
   * gets one more. Lines that start with a blank are not folded, so a value is refused if it would
   * make such a line or split one.
   */
  private String inFoldedBlock(String value, String valueAndRest, boolean atMargin, int margin) {
    boolean emptiesLine = inIndentation && valueAndRest.equals("\n");
    if (emptiesLine) {
      pendingCheck = PendingCheck.EMPTY_FOLDED_LINE;
    }
    boolean changesFolding =
        emptiesLine ? blockIndent >= 0 : atMargin && startsWithAny(valueAndRest, " \t\n");
    boolean hasUnsafeLineBreak =
        value.contains("\n")
            && ((inIndentation ? column : lineIndent) > margin
                || valueAndRest.matches("(?s).*\n[ \t].*")
                || value.endsWith("\n"));
    refuseIf(changesFolding || hasUnsafeLineBreak, NEEDS_QUOTES);
    return value.replaceAll("\n+", "\n$0");
  }

  private String escapeInPlainScalar(String value, String restOfLine, boolean startsScalar) {
    boolean endsScalar = endsScalar(restOfLine);
    refuseIf(startsScalar && "\"']}".indexOf(previous()) >= 0, NEEDS_QUOTES);
    if (startsScalar && !endsScalar && value.isEmpty()) {
      // These characters start no token either, but are reserved. An at sign may be a placeholder.
      if (restOfLine.matches("(?s)([`%]|@(?![\\w.-]+@)).*")) {
        throw new NeedsQuotesException(NEEDS_QUOTES);
      }
      pendingCheck = PendingCheck.EMPTY_AT_SCALAR_START;
      return verbatimIf(!restOfLine.matches("(?s)[-?:]\\s.*"), value, NEEDS_QUOTES);
    }
    if (isSafeInPlainScalar(value, startsScalar, endsScalar ? "\n" : restOfLine.substring(0, 1))) {
      return value;
    }
    if (!startsScalar || !endsScalar) {
      throw new NeedsQuotesException(NEEDS_QUOTES);
    }
    pendingCheck = PendingCheck.QUOTES_ADDED;
    return BackslashEscapes.doubleQuoted(value);
  }

  @Override
  public boolean mayStartUnquotedValue() {
    return stateForContent() == State.BETWEEN_TOKENS;
  }

  @Override
  public boolean isInUnquotedValue() {
    return state == State.PLAIN_SCALAR && !inIndentation;
  }

  @Override
  public String quoteWholeValue(List<String> parts) {
    String last = parts.get(parts.size() - 1);
    int end = last.endsWith(":") ? last.length() - 1 : last.length();
    while (end > 0 && " \t".indexOf(last.charAt(end - 1)) >= 0) {
      end--;
    }
    String whole = String.join("", parts.subList(0, parts.size() - 1)) + last.substring(0, end);
    // Unless the scalar was a key, or a comment follows it, the next line could continue it.
    pendingCheck = state == State.PLAIN_SCALAR ? PendingCheck.QUOTES_ADDED : PendingCheck.NONE;
    refuseIf(!Block.of(whole).isUtf8(), NEEDS_QUOTES);
    return BackslashEscapes.doubleQuoted(whole) + last.substring(end);
  }

  /**
   * Returns whether a value can go into a plain scalar as it is. Whether a colon, a hash or a blank
   * at its edge is safe depends on the neighbouring character.
   */
  private boolean isSafeInPlainScalar(String value, boolean startsScalar, String after) {
    // In a flow collection some parsers treat any ? or : as an indicator.
    if (hasUnprintable(value, "") || (flowDepth > 0 && containsAny(value, ",[]{}?:"))) {
      return false;
    }
    boolean nearStart =
        startsScalar || (!inIndentation && scalarStart.length() == 1) || column == 0;
    String before = "";
    if (!startsScalar) {
      before = inIndentation ? "\n" : String.valueOf(previous());
    }
    return !UNSAFE_IN_PLAIN.matcher(before + value + after).find()
        && !(nearStart && UNSAFE_AT_START.matcher(before.strip() + value + after).lookingAt());
  }
}
