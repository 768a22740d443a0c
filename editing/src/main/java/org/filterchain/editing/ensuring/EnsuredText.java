package org.filterchain.editing.ensuring;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.filterchain.text.Excerpt;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;
import org.filterchain.text.StreamContext;

/**
 * The lines that a filter must make sure are present, without their line endings. They come from
 * the parameter {@code text} or {@code file}.
 */
record EnsuredText(List<Block> lines, boolean isAscii) {
  static final Parameter<String> TEXT = Parameter.text("text", "The text.").positional().verbatim();
  static final Parameter<Path> FILE =
      Parameter.file("file", "A file that contains the text, in UTF-8 or with a BOM.");

  private static final Block LF = Block.of("\n");

  static EnsuredText read(Settings settings) {
    Optional<String> inline = settings.find(TEXT);
    if (inline.isPresent() == settings.find(FILE).isPresent()) {
      throw settings.error("set one of text and file");
    }
    Block text = inline.isPresent() ? Block.of(inline.get()) : settings.read(FILE);
    if (inline.isEmpty() && !text.isUtf8()) {
      throw settings.error(FILE, "it is not valid UTF-8: save it as UTF-8");
    }
    return new EnsuredText(text.toString().lines().map(Block::of).toList(), text.isAscii());
  }

  /**
   * Call this for each stream. Non-ASCII text cannot be compared with, or inserted into, input of
   * an unknown encoding, so the input must then be valid UTF-8.
   */
  void requireCompatibleEncoding(StreamContext context) throws FilterException {
    if (!isAscii) {
      context.requireUtf8();
    }
  }

  /** Call this when the text is added, to warn if the next run would add it again. */
  void checkVisible(Excerpt.Position position, StreamContext context) throws FilterException {
    Optional<Excerpt> excerpt = context.excerpt();
    for (Block line : lines) {
      if (excerpt.isPresent() && !excerpt.get().wouldInclude(line, position)) {
        context.warn(
            "the enclosing filter does not select what is added here, so each run adds it again:"
                + " use ensureline with after= or before= in its place, or select a block with"
                + " from= and until=");
        return;
      }
    }
  }

  /** Returns the ending for added lines, for as long as the input has shown none. */
  static Block defaultEnding(StreamContext context) {
    return context.excerpt().map(Excerpt::lineEnding).orElse(LF);
  }

  void write(Block ending, Output out) throws FilterException {
    for (Block line : lines) {
      out.write(line);
      out.write(ending);
    }
  }
}
