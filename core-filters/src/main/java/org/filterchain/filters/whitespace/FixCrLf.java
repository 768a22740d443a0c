package org.filterchain.filters.whitespace;

import java.io.File;
import java.util.Optional;
import org.filterchain.filters.Adjustment;
import org.filterchain.filters.LineEnding;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.filterchain.text.Rewriter;
import org.filterchain.text.Source;

/**
 * {@code fixcrlf}: sets line endings, converts tabs, and adds or removes DOS's end-of-file
 * character, Ctrl-Z.
 */
public final class FixCrLf implements FilterProvider {
  static final char CTRL_Z = 0x1A;

  private static final Parameter<LineEnding> EOL =
      Parameter.choice("eol", "The line ending. The default is the platform's.", LineEnding.class)
          .positional();
  private static final Parameter<Adjustment> EOF =
      Parameter.choice(
          "eof",
          "What to do with a final Ctrl-Z. The default is remove, or asis on Windows.",
          Adjustment.class);
  private static final Parameter<Adjustment> TAB =
      Parameter.choice(
              "tab",
              "Whether spaces become tabs (add), or tabs become spaces (remove).",
              Adjustment.class)
          .orElse("asis");
  private static final Parameter<Long> TAB_LENGTH =
      Parameter.number("tablength", "The distance between tab stops, from 2 to 80.").orElse("8");
  private static final Parameter<Boolean> JAVA_FILES =
      Parameter.flag("javafiles", "Leaves tabs and spaces in Java literals alone.");
  private static final Parameter<Boolean> FIX_LAST =
      Parameter.flag("fixlast", "Adds an ending to a last line without one, unless eol is asis.")
          .orElse("true");

  private static final Parameter<Adjustment> CR =
      Parameter.choice(
          "cr", "The old form of eol: add is crlf, and remove is lf.", Adjustment.class);
  private static final Parameter<String> ENCODING =
      Parameter.text("encoding", "Has no effect in a chain, as in Ant.");
  private static final Parameter<String> OUTPUT_ENCODING =
      Parameter.text("outputencoding", "Has no effect in a chain, as in Ant.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "fixcrlf", "Sets line endings, and converts between tabs and spaces at tab stops.")
        .with(EOL, EOF, TAB, TAB_LENGTH, JAVA_FILES, FIX_LAST, CR, ENCODING, OUTPUT_ENCODING)
        .withAlias("org.apache.tools.ant.filters.FixCrLfFilter")
        .withExample("fixcrlf eol=crlf tab=remove tablength=4", "ab\tc\nd", "ab  c\r\nd\r\n");
  }

  @Override
  public Filter filter(Settings settings) {
    long tabLength = settings.get(TAB_LENGTH);
    if (tabLength < 2 || tabLength > 80) {
      throw settings.error(TAB_LENGTH, "a number from 2 to 80 is expected");
    }
    boolean windows = File.separatorChar == '\\';
    if (settings.find(EOL).isPresent() && settings.find(CR).isPresent()) {
      throw settings.error(CR, "eol is set too: remove one");
    }
    Optional<LineEnding> legacyEol = settings.find(CR).map(FixCrLf::eolForCr);
    Block ending =
        ending(
            settings
                .find(EOL)
                .or(() -> legacyEol)
                .orElse(windows ? LineEnding.CRLF : LineEnding.LF));
    Adjustment eof = settings.find(EOF).orElse(windows ? Adjustment.ASIS : Adjustment.REMOVE);
    Adjustment tab = settings.get(TAB);
    boolean javaFiles = settings.get(JAVA_FILES);
    boolean fixLast = settings.get(FIX_LAST);
    return (in, context) -> {
      Source source = in;
      if (eof == Adjustment.REMOVE) {
        source = finalCtrlZRewriter(/* present= */ false).open(source, context);
      }
      if (!ending.isEmpty()) {
        source = new LineEndingConverter(ending, fixLast).open(source, context);
      }
      if (tab != Adjustment.ASIS) {
        source =
            new TabConverter(tab == Adjustment.ADD, (int) tabLength, javaFiles)
                .open(source, context);
      }
      return eof == Adjustment.ADD
          ? finalCtrlZRewriter(/* present= */ true).open(source, context)
          : source;
    };
  }

  private static LineEnding eolForCr(Adjustment cr) {
    return switch (cr) {
      case ASIS -> LineEnding.ASIS;
      case ADD -> LineEnding.CRLF;
      case REMOVE -> LineEnding.LF;
    };
  }

  /** Returns the bytes of a line ending, or none if endings are to be left alone. */
  private static Block ending(LineEnding ending) {
    return Block.of(
        switch (ending) {
          case ASIS -> "";
          case LF, UNIX -> "\n";
          case CRLF, DOS -> "\r\n";
          case CR, MAC -> "\r";
        });
  }

  /** Returns the length of the text without a Ctrl-Z at its end. */
  static int lengthWithoutCtrlZ(Block text) {
    int length = text.length();
    return length > 0 && text.byteAt(length - 1) == CTRL_Z ? length - 1 : length;
  }

  /** Returns a rewriter that makes sure a final Ctrl-Z is present, or removes it. */
  private static Rewriter finalCtrlZRewriter(boolean present) {
    return (text, last, out) -> {
      int end = lengthWithoutCtrlZ(text);
      out.write(text, 0, end);
      if (last && present) {
        out.write(CTRL_Z);
      }
      return last ? text.length() : end;
    };
  }
}
