package org.filterchain.filters.formats;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.filterchain.spi.Format;
import org.filterchain.text.Block;

/** Escapes values for the kind of YAML scalar that their placeholders stand in. */
final class YamlEscaper implements Format.Escaper {
  /** What may stand anywhere in a plain scalar, in a flow collection too. */
  private static final Pattern UNSAFE_IN_PLAIN =
      Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp},\\[\\]{}]|:( |$)|(^| )#| $");

  private static final Pattern UNSAFE_AT_START =
      Pattern.compile("^([ !&*|>'\"%@`]|[-?]( |$)|---|\\.\\.\\.|$)");
  private static final Pattern END_OF_SCALAR = Pattern.compile("[ \t]*(\r?\n|\\z)|[ \t]+#|:\\s");
  private static final Pattern END_IN_FLOW = Pattern.compile("[ \t]*[,\\]}]");
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}&&[^\t]]");
  private static final int LOOKAHEAD = 200;

  private enum State {
    BETWEEN,
    PLAIN,
    PROPERTY,
    SINGLE,
    DOUBLE,
    COMMENT,
    BLOCK_HEADER,
    BLOCK
  }

  private State state = State.BETWEEN;
  private int previous = '\n';
  private int flowDepth;
  private int column;
  private boolean indenting = true;
  private int indent;

  /** The column of the latest key or dash. A block scalar lasts while lines are indented more. */
  private int parentIndent;

  private int scalarStart;

  @Override
  public boolean looksAhead() {
    return true;
  }

  @Override
  public String escape(String value, Block following) {
    startContent();
    String escaped =
        switch (state) {
          case DOUBLE -> Backslashes.JSON.escape(value);
          case SINGLE -> withoutControls(value).replace("'", "''");
          case COMMENT, BLOCK_HEADER -> withoutControls(value);
          case BLOCK ->
              Arrays.stream(value.split("\r?\n", -1))
                  .map(YamlEscaper::withoutControls)
                  .collect(Collectors.joining("\n" + " ".repeat(indent)));
          case BETWEEN, PLAIN, PROPERTY -> plain(value, following);
        };
    step('x');
    return escaped;
  }

  private static String withoutControls(String value) {
    if (CONTROL.matcher(value).find()) {
      throw needsDoubleQuotes();
    }
    return value;
  }

  private String plain(String value, Block following) {
    String rest = following.slice(0, Math.min(following.length(), LOOKAHEAD)).toString();
    boolean starts = state == State.BETWEEN;
    boolean ends =
        END_OF_SCALAR.matcher(rest).lookingAt()
            || (flowDepth > 0 && END_IN_FLOW.matcher(rest).lookingAt());
    boolean spaceFollows = ends || rest.startsWith(" ");
    if (value.isEmpty()
        ? !(spaceFollows && (starts || previous == ' '))
        : isSafeInPlain(value, starts, spaceFollows)) {
      return value;
    }
    if (starts && ends) {
      return '"' + Backslashes.JSON.escape(value) + '"';
    }
    throw needsDoubleQuotes();
  }

  /** The neighbours decide whether a colon, a hash or a space at the value's edge is harmless. */
  private boolean isSafeInPlain(String value, boolean starts, boolean spaceFollows) {
    String before = starts || previous == ' ' ? "" : previous == ':' ? ":" : "x";
    String shown = before + value + (spaceFollows ? "" : "x");
    // In a flow collection some parsers take any ? or : for an indicator.
    String judged =
        flowDepth > 0 ? shown.replaceAll("[?:]", ",") : shown.replaceAll("(?<=.)[,\\[\\]{}]", "x");
    return !UNSAFE_IN_PLAIN.matcher(judged).find()
        && !(starts && UNSAFE_AT_START.matcher(judged).find());
  }

  private static IllegalArgumentException needsDoubleQuotes() {
    return new IllegalArgumentException(
        "cannot stand here in YAML: put the whole scalar in double quotes");
  }

  @Override
  public void follow(Block text) {
    for (int at = 0; at < text.length(); at++) {
      step(text.byteAt(at));
    }
  }

  private void step(int next) {
    if (next == '\n') {
      endLine();
    } else if (next != '\r' && !(indenting && next == ' ')) {
      startContent();
      state = after(next);
    }
    column = next == '\n' ? 0 : column + 1;
    // A backslash that is itself escaped escapes nothing.
    previous = state == State.DOUBLE && previous == '\\' ? 'x' : next;
  }

  private void endLine() {
    indenting = true;
    if (state == State.BLOCK_HEADER) {
      state = State.BLOCK;
    } else if (state != State.SINGLE && state != State.DOUBLE && state != State.BLOCK) {
      state = State.BETWEEN;
    }
  }

  private void startContent() {
    if (indenting) {
      indenting = false;
      indent = column;
      state = state == State.BLOCK && indent <= parentIndent ? State.BETWEEN : state;
    }
  }

  private State after(int next) {
    return switch (state) {
      case BETWEEN -> between(next);
      case PLAIN -> inPlain(next);
      case PROPERTY -> next == ' ' ? State.BETWEEN : state;
      // A doubled single quote closes the scalar and opens it again.
      case SINGLE -> next == '\'' ? State.BETWEEN : state;
      case DOUBLE -> next == '"' && previous != '\\' ? State.BETWEEN : state;
      case COMMENT, BLOCK_HEADER, BLOCK -> state;
    };
  }

  private State between(int next) {
    scalarStart = next == ':' || next == ' ' ? scalarStart : column;
    flowDepth +=
        next == '[' || next == '{' ? 1 : (next == ']' || next == '}') && flowDepth > 0 ? -1 : 0;
    return switch (next) {
      case ' ', '\t', ',', '[', ']', '{', '}' -> State.BETWEEN;
      case '\'' -> State.SINGLE;
      case '"' -> State.DOUBLE;
      case '#' -> State.COMMENT;
      case '&', '!' -> State.PROPERTY;
      case '|', '>' -> State.BLOCK_HEADER;
      default -> State.PLAIN;
    };
  }

  private State inPlain(int next) {
    boolean indicator =
        previous == ':' || (column == scalarStart + 1 && (previous == '-' || previous == '?'));
    if ((next == ' ' || next == '\t') && indicator) {
      parentIndent = scalarStart;
      return State.BETWEEN;
    }
    boolean ends =
        (next == '#' && previous == ' ')
            || (flowDepth > 0 && (",[]{}".indexOf(next) >= 0 || (next == '"' && indicator)));
    return ends ? between(next) : State.PLAIN;
  }
}
