package org.filterchain.editing.ensuring;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;
import org.filterchain.text.StreamContext;

/**
 * The lines that a filter must make sure are present, without their line endings. They come from
 * the parameter {@code text} or {@code file}.
 */
record EnsuredText(List<Block> lines, boolean isAscii) {
  static final Parameter<String> TEXT = Parameter.text("text", "The text.").positional();
  static final Parameter<Path> FILE =
      Parameter.file("file", "A file that contains the text, in UTF-8 or with a BOM.");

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

  void write(Block ending, Output out) throws FilterException {
    for (Block line : lines) {
      out.write(line);
      out.write(ending);
    }
  }
}
