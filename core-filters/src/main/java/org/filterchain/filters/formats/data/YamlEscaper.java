package org.filterchain.filters.formats.data;

import java.util.List;
import java.util.regex.Pattern;
import org.filterchain.filters.formats.following.Backslashes;
import org.filterchain.filters.formats.following.BareValues;
import org.filterchain.text.Block;

/** Escapes values for the kind of YAML scalar that their placeholders stand in. */
public final class YamlEscaper extends YamlFollower implements BareValues {
  private static final String NEEDS_QUOTES =
      "cannot stand here in YAML: put the whole scalar in double quotes";

  // In these, a line feed stands for the edge of a scalar's line.
  private static final Pattern UNSAFE_IN_PLAIN = Pattern.compile(":\\s|\\s#|[ \t]\n|\n\\s");
  private static final Pattern UNSAFE_AT_START =
      Pattern.compile("[\\s!&*|>'\"%@`#,\\[\\]{}]|[-?:]\\s|---|\\.\\.\\.|(<<|=)\n");

  private static final Pattern END_OF_LINE = Pattern.compile("[ \t]*+([\r\n]|\\z)");
  private static final Pattern END_OF_SCALAR = Pattern.compile("[ \t]++#|[ \t]*+:(\\s|\\z)");
  private static final Pattern END_IN_FLOW = Pattern.compile("[ \t]*+[,\\]}]");

  /** What only later text can show to be wrong with the latest value. */
  private enum Doubt {
    NONE,
    /** It is empty, and what follows has to start a plain scalar. */
    EMPTY_START,
    /** It has got quotes, so the next line must not go on with its scalar. */
    QUOTED,
    /** It ends with line breaks, which a block drops if nothing follows them. */
    LINE_BREAKS,
    /** It leaves the first line of a folded block empty, which matters if another follows. */
    EMPTY_LINE
  }

  private Doubt doubt = Doubt.NONE;

  /** How many bytes of the latest value in a block are still to be read. */
  private int unread;

  /** Whether the line of the latest value is still being read. */
  private boolean onItsLine;

  @Override
  protected void step(char next) {
    onItsLine &= next != '\n' && next != '\r';
    super.step(next);
    unread = Math.max(0, unread - 1);
    if (doubt == Doubt.EMPTY_START) {
      settle(state != State.PLAIN);
    } else if (doubt == Doubt.QUOTED && onItsLine && next == ':' && state == State.PLAIN) {
      settle(false);
    }
  }

  @Override
  void lineStarts(char first, boolean deeper) {
    if (doubt == Doubt.QUOTED && !onItsLine) {
      settle(
          deeper
              && (flowDepth > 0 ? ",]}:#" : "#").indexOf(first) < 0
              && !(column == 0 && "-.".indexOf(first) >= 0));
    } else if (doubt == Doubt.LINE_BREAKS && unread == 0) {
      settle(!deeper);
    } else if (doubt == Doubt.EMPTY_LINE) {
      settle(deeper);
    }
  }

  @Override
  public void finish() {
    settle(doubt == Doubt.LINE_BREAKS);
  }

  private void settle(boolean wrong) {
    doubt = Doubt.NONE;
    unless(wrong, "", NEEDS_QUOTES);
  }

  @Override
  protected boolean endsInComment() {
    return state == State.COMMENT;
  }

  @Override
  protected String write(String value, String rest) {
    State place = stateOfContent();
    if (indenting) {
      lineStarts('x', continues());
    }
    doubt = Doubt.NONE;
    onItsLine = true;
    boolean endsLine = END_OF_LINE.matcher(rest).lookingAt();
    return switch (place) {
      case DOUBLE -> inDoubleQuotes(value, rest, endsLine);
      case SINGLE ->
          unless(
              isUnprintable(value, "\t") || losesBlanks(value, rest, endsLine),
              value.replace("'", "''"),
              NEEDS_QUOTES);
      case COMMENT -> inComment(value, isUnprintable(value, "\t"));
      case PROPERTY, BLOCK_HEADER ->
          harmless(value, "in a tag, an anchor or the header of a block: move it");
      case BLOCK -> inBlock(value, rest, endsLine);
      case BETWEEN, PLAIN -> plain(value, rest, place == State.BETWEEN, endsLine);
    };
  }

  private static boolean isUnprintable(String value, String allowed) {
    return value.chars().anyMatch(c -> Backslashes.isUnprintable(c) && allowed.indexOf(c) < 0);
  }

  /** A quoted scalar drops the blanks at the edges of its lines, and folds an empty line. */
  private boolean losesBlanks(String value, String rest, boolean endsLine) {
    String joined =
        (indenting ? '\n' : previous()) + value + (endsLine ? "\n" : rest.substring(0, 1));
    return joined.matches("(?s)\n\\s.*|.*\\s\n")
        || (column == 0 && value.matches("(?s)(---|\\.\\.\\.).*"));
  }

  private String inDoubleQuotes(String value, String rest, boolean endsLine) {
    String escaped = Backslashes.inQuotes(value);
    if (!losesBlanks(escaped, rest, endsLine)) {
      return escaped;
    }
    return unless(
        value.isEmpty(),
        Backslashes.escape(value, "\"", c -> " -.".indexOf(c) >= 0 || Backslashes.isUnprintable(c)),
        "is empty at the edge of a line, where YAML drops blanks: put the scalar on one line");
  }

  private String inBlock(String value, String rest, boolean endsLine) {
    int margin = blockIndent < 0 ? column : blockIndent;
    boolean atMargin = indenting && column == margin;
    String text = value + (endsLine ? "\n" : rest);
    // The first line that has text sets the margin, unless the header does.
    unless(
        isUnprintable(value, "\t\n")
            || margin == 0
            || (blockIndent < 0 && text.matches("(?s)\n*[ \t].*")),
        value,
        NEEDS_QUOTES);
    String header = scalar.toString().replaceFirst("(?s)\\s.*", "");
    if (endsLine && !header.contains("+") && value.endsWith(header.contains("-") ? "\n" : "\n\n")) {
      doubt = Doubt.LINE_BREAKS;
    }
    String lines = header.startsWith(">") ? folded(value, text, atMargin, margin) : value;
    String written = lines.replace("\n", "\n" + " ".repeat(margin));
    unread = Block.of(written).length();
    return written;
  }

  /** One line break between two lines is read as a blank, unless either starts with a blank. */
  private String folded(String value, String text, boolean atMargin, int margin) {
    boolean emptiesLine = indenting && text.equals("\n");
    doubt = emptiesLine ? Doubt.EMPTY_LINE : doubt;
    boolean changesLine = emptiesLine ? blockIndent >= 0 : atMargin && startsWithAny(text, " \t\n");
    boolean breaks =
        value.contains("\n")
            && ((indenting ? column : indent) > margin
                || text.matches("(?s).*\n[ \t].*")
                || value.endsWith("\n"));
    return unless(changesLine || breaks, value.replaceAll("\n+", "\n$0"), NEEDS_QUOTES);
  }

  private String plain(String value, String rest, boolean starts, boolean endsLine) {
    boolean ends =
        endsLine
            || END_OF_SCALAR.matcher(rest).lookingAt()
            || (flowDepth > 0 && END_IN_FLOW.matcher(rest).lookingAt());
    unless(starts && "\"']}".indexOf(previous()) >= 0, value, NEEDS_QUOTES);
    if (starts && !ends && value.isEmpty()) {
      doubt = Doubt.EMPTY_START;
      return unless(rest.matches("(?s)[-?:]\\s.*"), value, NEEDS_QUOTES);
    }
    if (isSafeInPlain(value, starts, ends ? "\n" : rest.substring(0, 1))) {
      return value;
    }
    if (!starts || !ends) {
      throw new NeedsQuotes(NEEDS_QUOTES);
    }
    doubt = Doubt.QUOTED;
    return Backslashes.quoted(value);
  }

  @Override
  public boolean mayStartBare() {
    return stateOfContent() == State.BETWEEN;
  }

  @Override
  public boolean isBare() {
    return state == State.PLAIN && !indenting;
  }

  @Override
  public String quoted(List<String> parts) {
    String last = parts.get(parts.size() - 1);
    int end = last.endsWith(":") ? last.length() - 1 : last.length();
    while (end > 0 && " \t".indexOf(last.charAt(end - 1)) >= 0) {
      end--;
    }
    String whole = String.join("", parts.subList(0, parts.size() - 1)) + last.substring(0, end);
    // Unless it was a key, or a comment follows, the next line could go on with it.
    doubt = state == State.PLAIN ? Doubt.QUOTED : Doubt.NONE;
    return unless(!Block.of(whole).isUtf8(), Backslashes.quoted(whole), NEEDS_QUOTES)
        + last.substring(end);
  }

  /** The neighbours decide whether a colon, a hash or a blank at the value's edge is harmless. */
  private boolean isSafeInPlain(String value, boolean starts, String after) {
    // In a flow collection some parsers take any ? or : for an indicator.
    if (isUnprintable(value, "") || (flowDepth > 0 && holdsAny(value, ",[]{}?:"))) {
      return false;
    }
    boolean nearStart = starts || (!indenting && scalar.length() == 1) || column == 0;
    String before = starts ? "" : indenting ? "\n" : String.valueOf(previous());
    return !UNSAFE_IN_PLAIN.matcher(before + value + after).find()
        && !(nearStart && UNSAFE_AT_START.matcher(before.strip() + value + after).lookingAt());
  }
}
