package org.filterchain.filters.formats.shell;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.regex.Pattern;
import org.filterchain.filters.formats.lexing.LexingEscaper;
import org.jspecify.annotations.Nullable;

/**
 * Escapes values for a POSIX shell or bash script. The lexer's state is a stack of the quotes and
 * substitutions that are open. Backquotes and here-documents are handed to a {@link
 * ReparsedSection}, which uses another instance of this class for their content.
 */
public final class ShellEscaper extends LexingEscaper {
  /** A word that needs no quotes. */
  private static final Pattern PLAIN_WORD = Pattern.compile("[\\w@%+=:,./-]+");

  /** The inside of {@code ${...}} once it is past the name and an operator that takes a word. */
  private static final Pattern PARAMETER_WITH_OPERATOR =
      Pattern.compile("[#!]?(\\w+(\\[.*\\])?|[@*])(:?[-=+?]|[#%/]).*", Pattern.DOTALL);

  private static final Pattern IN_ARRAY_SUBSCRIPT = Pattern.compile("\\w+\\[[^\\]]*");
  private static final int MAX_SECTION_DEPTH = 20;

  /** Represents a quoted or substituted part in the current word, so that it is no keyword. */
  private static final char QUOTED_PART = '"';

  private enum Construct {
    /** The top level of a script, or {@code $(...)}. */
    COMMANDS,
    COMMENT,
    SINGLE_QUOTES,
    /** {@code $'...'}, which has backslash escapes. */
    ANSI_C_QUOTES,
    DOUBLE_QUOTES,
    HERE_DOCUMENT,
    /** {@code ${...}}. */
    PARAMETER_EXPANSION,
    /** {@code $((...))}, {@code ((...))} or {@code $[...]}. */
    ARITHMETIC
  }

  /** A construct that has been opened and not yet closed. */
  private static final class Frame {
    final Construct construct;

    /**
     * Whether this is in double quotes or a here-document, with no command substitution between.
     * Single quotes are ordinary characters there.
     */
    final boolean inQuotedText;

    final ShellWordLexer words = new ShellWordLexer();
    int openBrackets;

    Frame(Construct construct, boolean inQuotedText) {
      this.construct = construct;
      this.inQuotedText = inQuotedText;
    }
  }

  private final Deque<Frame> frames = new ArrayDeque<>();

  /** The number of {@link ReparsedSection}s around the text that this instance lexes. */
  private final int sectionDepth;

  /** The section that receives all bytes until it ends, or null if none is open. */
  private @Nullable ReparsedSection section;

  private boolean afterDollar;

  /** Whether the latest byte is in the name of a {@code $variable}. */
  private boolean inVariableName;

  /** Creates an escaper for a whole script. */
  public ShellEscaper() {
    this(Construct.COMMANDS, 0);
  }

  private ShellEscaper(Construct outermost, int sectionDepth) {
    this.sectionDepth = sectionDepth;
    frames.push(new Frame(outermost, outermost == Construct.HERE_DOCUMENT));
    sawUnsupportedSyntax = sectionDepth > MAX_SECTION_DEPTH;
  }

  static ShellEscaper forCommands(int sectionDepth) {
    return new ShellEscaper(Construct.COMMANDS, sectionDepth);
  }

  static ShellEscaper forHereDocument(int sectionDepth) {
    return new ShellEscaper(Construct.HERE_DOCUMENT, sectionDepth);
  }

  static boolean isPlainWord(String value) {
    return PLAIN_WORD.matcher(value).matches();
  }

  static String inDoubleQuotes(String value) {
    return value.replaceAll("[\\\\\"$`]", "\\\\$0");
  }

  static void refuseNul(String value) {
    refuseIf(value.indexOf('\0') >= 0, "holds a NUL, which a shell cannot: remove it");
  }

  /** Returns whether any construct or section is open inside the outermost one. */
  boolean isNested() {
    return frames.size() > 1 || section != null;
  }

  @Override
  protected void step(char next) {
    Frame frame = frames.element();
    if (section != null) {
      if (section.feedAndCheckEnd(next)) {
        // The bodies of the here-documents of one line directly follow each other.
        section =
            section instanceof HereDocument ? frame.words.pollHereDocument(sectionDepth + 1) : null;
      }
      return;
    }
    boolean followsDollar = afterDollar;
    afterDollar = false;
    inVariableName =
        (followsDollar || inVariableName) && (next == '_' || Character.isLetterOrDigit(next));
    switch (frame.construct) {
      case SINGLE_QUOTES -> popIf(next == '\'');
      case ANSI_C_QUOTES -> {
        afterBackslash = next == '\\';
        popIf(next == '\'');
      }
      case COMMENT -> {
        if (next == '\n') {
          frames.pop();
          step(next);
        }
      }
      default -> stepWhereExpansionsApply(frame, next, followsDollar);
    }
  }

  @Override
  protected void stepEscaped(char next) {
    if (next != '\n') {
      frames.element().words.appendToWord('\\');
    }
  }

  private void stepWhereExpansionsApply(Frame frame, char next, boolean followsDollar) {
    if (frame.words.consumeIfInDelimiter(next)) {
      return;
    }
    afterBackslash = next == '\\';
    afterDollar = next == '$' && !followsDollar;
    Construct opened = constructOpenedBy(next, frame, followsDollar);
    if (opened != null) {
      frame.words.appendToWord(QUOTED_PART);
      boolean inQuotedText =
          opened == Construct.DOUBLE_QUOTES
              || (frame.inQuotedText && opened == Construct.PARAMETER_EXPANSION);
      push(opened, inQuotedText, /* openBrackets= */ next == '[' ? 1 : 0);
    } else if (next == '`') {
      frame.words.appendToWord(QUOTED_PART);
      section =
          new BackquoteSubstitution(frame.construct == Construct.DOUBLE_QUOTES, sectionDepth + 1);
    } else if (!afterBackslash) {
      stepInFrame(frame, next);
    }
  }

  private static @Nullable Construct constructOpenedBy(
      char next, Frame frame, boolean followsDollar) {
    return switch (next) {
      case '(' -> followsDollar ? Construct.COMMANDS : null;
      case '{' -> followsDollar ? Construct.PARAMETER_EXPANSION : null;
      case '[' -> followsDollar ? Construct.ARITHMETIC : null;
      case '\'' -> {
        if (frame.inQuotedText) {
          yield null;
        }
        yield followsDollar ? Construct.ANSI_C_QUOTES : Construct.SINGLE_QUOTES;
      }
      case '"' ->
          frame.construct == Construct.DOUBLE_QUOTES || frame.construct == Construct.HERE_DOCUMENT
              ? null
              : Construct.DOUBLE_QUOTES;
      default -> null;
    };
  }

  private void stepInFrame(Frame frame, char next) {
    switch (frame.construct) {
      case COMMANDS -> stepInCommands(frame, next);
      case DOUBLE_QUOTES -> popIf(next == '"');
      case PARAMETER_EXPANSION -> {
        frame.words.appendToWord(next);
        // Shells disagree on whether single quotes hide a closing brace here.
        sawUnsupportedSyntax = next == '}' && frame.words.hasUnclosedSingleQuote();
        popIf(next == '}');
      }
      case ARITHMETIC -> {
        if (next == '(' || next == '[') {
          frame.openBrackets++;
        } else if (next == ')' || next == ']') {
          frame.openBrackets--;
        }
        popIf(frame.openBrackets == 0);
      }
      default -> {}
    }
  }

  private void stepInCommands(Frame frame, char next) {
    if (next == '#' && frame.words.isBetweenWords()) {
      push(Construct.COMMENT, /* inQuotedText= */ false, /* openBrackets= */ 0);
      return;
    }
    frame.words.step(next, previous());
    if (next == '\n') {
      section = frame.words.pollHereDocument(sectionDepth + 1);
    } else if (next == '(' && previous() == '(' && !endsWith("\\(")) {
      // The first parenthesis was lexed as a subshell or a command substitution, so undo that.
      closeParenthesis(frame);
      push(Construct.ARITHMETIC, /* inQuotedText= */ false, /* openBrackets= */ 2);
    } else if (next == '(') {
      frame.openBrackets++;
    } else if (next == ')' && (frame.openBrackets > 0 || !frame.words.isInCaseStatement())) {
      closeParenthesis(frame);
    }
  }

  private void closeParenthesis(Frame frame) {
    if (frame.openBrackets > 0) {
      frame.openBrackets--;
    } else if (frames.size() > 1) {
      // A here-document whose body would lie outside its $(...) is not supported.
      sawUnsupportedSyntax = frame.words.pollHereDocument(sectionDepth) != null;
      frames.pop();
    }
  }

  private void push(Construct construct, boolean inQuotedText, int openBrackets) {
    pushBounded(frames, new Frame(construct, inQuotedText));
    frames.element().openBrackets = openBrackets;
  }

  private void popIf(boolean closes) {
    if (closes) {
      frames.pop();
    }
  }

  /** Outside {@code $'...'}, a backslash gives a letter or a digit no special meaning. */
  @Override
  protected String escapeAfterBackslash(String value, String restOfLine) {
    boolean safe =
        frames.element().construct != Construct.ANSI_C_QUOTES
            && value.matches("(?s)\\w.*")
            && escapeInCurrentState(value, restOfLine).equals(value);
    return safe ? value : super.escapeAfterBackslash(value, restOfLine);
  }

  @Override
  protected boolean isInCommentState() {
    return frames.element().construct == Construct.COMMENT;
  }

  @Override
  protected Optional<String> structureLostIn(String escaped, String value, String restOfLine) {
    Frame frame = frames.element();
    boolean getsQuotes =
        section == null && frame.construct == Construct.COMMANDS && !escaped.equals(value);
    return getsQuotes
        ? ShellStructure.ofUnquoted(
            value, frame.words.isBetweenWords() && ShellWordLexer.endsWord(restOfLine))
        : Optional.empty();
  }

  @Override
  protected String escapeInCurrentState(String value, String restOfLine) {
    refuseNul(value);
    if (section != null) {
      return section.escape(value, restOfLine);
    }
    Frame frame = frames.element();
    if (frame.words.isInDelimiter() || wouldJoinExpansion(value, frame)) {
      return requireHarmless(
          value, "in a name: put braces around the variable before it, or move it");
    }
    if (isEvaluatedHere()) {
      return value.matches("-[0-9]+")
          ? value
          : requireHarmless(value, "where the shell would evaluate it: move it to a variable");
    }
    return switch (frame.construct) {
      case COMMENT -> inComment(value, value.contains("\n"));
      case SINGLE_QUOTES -> inSingleQuotes(value);
      // The quote is written in octal, because a shell without $'...' would end the string at \'.
      case ANSI_C_QUOTES -> value.replace("\\", "\\\\").replace("'", "\\047");
      case DOUBLE_QUOTES -> inDoubleQuotes(value);
      case HERE_DOCUMENT -> value.replaceAll("[\\\\$`]", "\\\\$0");
      default -> asWord(frame, value);
    };
  }

  /**
   * Returns whether the value would become part of a {@code $} or {@code $name} before it. In bash
   * even the second dollar sign of {@code $$} can combine with an opening bracket.
   */
  private boolean wouldJoinExpansion(String value, Frame frame) {
    if (afterDollar) {
      return true;
    }
    if (!frame.inQuotedText) {
      return false;
    }
    return inVariableName
        ? value.matches("(?s)\\w.*")
        : endsWith("$$") && startsWithAny(value, "{([");
  }

  /**
   * Returns whether the shell would evaluate a value here even if it were quoted, as it does in
   * arithmetic, in an array subscript and in the name of a variable.
   */
  private boolean isEvaluatedHere() {
    for (Frame frame : frames) {
      String word = frame.words.currentWord();
      if (frame.construct == Construct.COMMENT || frame.construct == Construct.COMMANDS) {
        return IN_ARRAY_SUBSCRIPT.matcher(word).matches();
      }
      if (frame.construct == Construct.ARITHMETIC
          || (frame.construct == Construct.PARAMETER_EXPANSION
              && (!PARAMETER_WITH_OPERATOR.matcher(word).matches()
                  || frame.words.hasUnclosedSingleQuote()))) {
        return true;
      }
    }
    return false;
  }

  private static String asWord(Frame frame, String value) {
    // A slash or a percent sign is an operator in ${...}, and a comma is one in a brace expansion.
    boolean inBraces =
        frame.construct == Construct.PARAMETER_EXPANSION || frame.words.currentWord().contains("{");
    if (inBraces ? isHarmless(value) : isPlainWord(value)) {
      return value;
    }
    return frame.inQuotedText
        ? '"' + inDoubleQuotes(value) + '"'
        : "'" + inSingleQuotes(value) + "'";
  }

  private static String inSingleQuotes(String value) {
    return value.replace("'", "'\\''");
  }
}
