package org.filterchain.filters.formats.shell;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import org.filterchain.filters.formats.following.Follower;
import org.jspecify.annotations.Nullable;

/** Escapes values for the quotes and substitutions of a POSIX shell script, or of one for bash. */
public final class ShellEscaper extends Follower {
  private static final Pattern PLAIN_WORD = Pattern.compile("[\\w@%+=:,./-]+");
  private static final Pattern BEFORE_WORD =
      Pattern.compile("[#!]?(\\w+(\\[.*\\])?|[@*])(:?[-=+?]|[#%/]).*", Pattern.DOTALL);
  private static final Pattern IN_SUBSCRIPT = Pattern.compile("\\w+\\[[^\\]]*");
  private static final int MAX_LAYERS = 20;

  private enum Kind {
    COMMANDS,
    COMMENT,
    SINGLE,
    /** {@code $'...'}. */
    ESCAPES,
    DOUBLE,
    DOCUMENT,
    /** {@code ${...}}. */
    PARAMETER,
    ARITHMETIC
  }

  /** Something that is open. */
  private static final class Frame {
    final Kind kind;

    /** Whether this stands in double quotes or a here-document, and no command is between. */
    final boolean inText;

    final ShellWords words = new ShellWords();
    int parentheses;

    Frame(Kind kind, boolean inText) {
      this.kind = kind;
      this.inText = inText;
    }
  }

  private final Deque<Frame> frames = new ArrayDeque<>();
  private final int depth;
  private @Nullable ShellLayer layer;
  private boolean afterDollar;

  /** Whether this is in the name of a {@code $variable}. */
  private boolean inName;

  /** Creates an escaper for commands or for a here-document, inside some {@link ShellLayer}s. */
  public ShellEscaper(boolean document, int depth) {
    this.depth = depth;
    frames.push(new Frame(document ? Kind.DOCUMENT : Kind.COMMANDS, document));
    lost = depth > MAX_LAYERS;
  }

  static boolean isPlainWord(String value) {
    return PLAIN_WORD.matcher(value).matches();
  }

  static String inDoubleQuotes(String value) {
    return value.replaceAll("[\\\\\"$`]", "\\\\$0");
  }

  static void refuseNul(String value) {
    unless(value.indexOf('\0') >= 0, value, "holds a NUL, which a shell cannot: remove it");
  }

  /** Returns whether something is open. */
  boolean isNested() {
    return frames.size() > 1 || layer != null;
  }

  @Override
  protected void step(char next) {
    Frame frame = frames.element();
    if (layer != null) {
      if (layer.endsAt(next)) {
        layer = layer instanceof HereDocument ? frame.words.nextDocument(depth + 1) : null;
      }
      return;
    }
    boolean dollar = afterDollar;
    afterDollar = false;
    inName = (dollar || inName) && (next == '_' || Character.isLetterOrDigit(next));
    switch (frame.kind) {
      case SINGLE -> closeIf(next == '\'');
      case ESCAPES -> {
        afterBackslash = next == '\\';
        closeIf(next == '\'');
      }
      case COMMENT -> {
        if (next == '\n') {
          frames.pop();
          step(next);
        }
      }
      default -> stepOutsideSingleQuotes(frame, next, dollar);
    }
  }

  @Override
  protected void stepEscaped(char next) {
    if (next != '\n') {
      frames.element().words.add('\\');
    }
  }

  private void stepOutsideSingleQuotes(Frame frame, char next, boolean dollar) {
    if (frame.words.takesForDelimiter(next)) {
      return;
    }
    afterBackslash = next == '\\';
    afterDollar = next == '$' && !dollar;
    Kind opened = opened(frame, next, dollar);
    if (opened != null) {
      frame.words.add('"');
      push(
          opened,
          opened == Kind.DOUBLE || (frame.inText && opened == Kind.PARAMETER),
          next == '[' ? 1 : 0);
    } else if (next == '`') {
      frame.words.add('"');
      layer = new Backquotes(frame.kind == Kind.DOUBLE, depth + 1);
    } else if (!afterBackslash) {
      stepIn(frame, next);
    }
  }

  private static @Nullable Kind opened(Frame frame, char next, boolean dollar) {
    return switch (next) {
      case '(' -> dollar ? Kind.COMMANDS : null;
      case '{' -> dollar ? Kind.PARAMETER : null;
      case '[' -> dollar ? Kind.ARITHMETIC : null;
      case '\'' -> frame.inText ? null : dollar ? Kind.ESCAPES : Kind.SINGLE;
      case '"' -> frame.kind == Kind.DOUBLE || frame.kind == Kind.DOCUMENT ? null : Kind.DOUBLE;
      default -> null;
    };
  }

  private void stepIn(Frame frame, char next) {
    switch (frame.kind) {
      case COMMANDS -> inCommands(frame, next);
      case DOUBLE -> closeIf(next == '"');
      case PARAMETER -> {
        frame.words.add(next);
        // Shells differ in whether single quotes hide a brace here.
        lost = next == '}' && frame.words.hasOpenApostrophe();
        closeIf(next == '}');
      }
      case ARITHMETIC -> {
        frame.parentheses += next == '(' || next == '[' ? 1 : next == ')' || next == ']' ? -1 : 0;
        closeIf(frame.parentheses == 0);
      }
      default -> {}
    }
  }

  private void inCommands(Frame frame, char next) {
    if (next == '#' && frame.words.isBetween()) {
      push(Kind.COMMENT, false, 0);
      return;
    }
    frame.words.step(next, previous());
    if (next == '\n') {
      layer = frame.words.nextDocument(depth + 1);
    } else if (next == '(' && previous() == '(' && !endsWith("\\(")) {
      closeParenthesis(frame);
      push(Kind.ARITHMETIC, false, 2);
    } else if (next == '(') {
      frame.parentheses++;
    } else if (next == ')' && (frame.parentheses > 0 || !frame.words.isInCase())) {
      closeParenthesis(frame);
    }
  }

  private void closeParenthesis(Frame frame) {
    if (frame.parentheses > 0) {
      frame.parentheses--;
    } else if (frames.size() > 1) {
      lost = frame.words.nextDocument(depth) != null;
      frames.pop();
    }
  }

  private void push(Kind kind, boolean inText, int parentheses) {
    open(frames, new Frame(kind, inText));
    frames.element().parentheses = parentheses;
  }

  private void closeIf(boolean closes) {
    if (closes) {
      frames.pop();
    }
  }

  @Override
  protected String writeAfterBackslash(String value, String rest) {
    return frames.element().kind != Kind.ESCAPES
            && value.matches("(?s)\\w.*")
            && write(value, rest).equals(value)
        ? value
        : super.writeAfterBackslash(value, rest);
  }

  @Override
  protected boolean endsInComment() {
    return frames.element().kind == Kind.COMMENT;
  }

  @Override
  protected String write(String value, String rest) {
    refuseNul(value);
    if (layer != null) {
      return layer.write(value, rest);
    }
    Frame frame = frames.element();
    if (frame.words.isInDelimiter() || joinsVariable(value, frame)) {
      return harmless(value, "in a name: put braces around the variable before it, or move it");
    }
    if (isEvaluated()) {
      return value.matches("-[0-9]+")
          ? value
          : harmless(value, "where the shell would evaluate it: move it to a variable");
    }
    return switch (frame.kind) {
      case COMMENT -> inComment(value, value.contains("\n"));
      case SINGLE -> inSingleQuotes(value);
      // A shell that lacks these quotes would take \' for the end.
      case ESCAPES -> value.replace("\\", "\\\\").replace("'", "\\047");
      case DOUBLE -> inDoubleQuotes(value);
      case DOCUMENT -> value.replaceAll("[\\\\$`]", "\\\\$0");
      default -> asWord(frame, value);
    };
  }

  /** In bash even the second dollar of {@code $$} can open a bracket. */
  private boolean joinsVariable(String value, Frame frame) {
    return afterDollar
        || (frame.inText
            && (inName
                ? value.matches("(?s)\\w.*")
                : endsWith("$$") && startsWithAny(value, "{([")));
  }

  /** Quotes do not protect a value in arithmetic, in a subscript, or in a variable's name. */
  private boolean isEvaluated() {
    for (Frame frame : frames) {
      String word = frame.words.current();
      if (frame.kind == Kind.COMMENT || frame.kind == Kind.COMMANDS) {
        return IN_SUBSCRIPT.matcher(word).matches();
      }
      if (frame.kind == Kind.ARITHMETIC
          || (frame.kind == Kind.PARAMETER
              && (!BEFORE_WORD.matcher(word).matches() || frame.words.hasOpenApostrophe()))) {
        return true;
      }
    }
    return false;
  }

  private static String asWord(Frame frame, String value) {
    // In a parameter a slash or a percent sign is an operator, and between braces a comma is.
    boolean crowded = frame.kind == Kind.PARAMETER || frame.words.current().contains("{");
    if (crowded ? isHarmless(value) : isPlainWord(value)) {
      return value;
    }
    return frame.inText ? '"' + inDoubleQuotes(value) + '"' : "'" + inSingleQuotes(value) + "'";
  }

  private static String inSingleQuotes(String value) {
    return value.replace("'", "'\\''");
  }
}
