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

/** The lines that a filter is to put in, without their endings. */
record Content(List<Block> lines, boolean isAscii) {
  static final Parameter<String> TEXT = Parameter.text("text", "The text.").positional();
  static final Parameter<Path> FILE =
      Parameter.file("file", "The file that has the text, in UTF-8 or with a byte-order mark.");

  static Content read(Settings settings) {
    Optional<String> given = settings.find(TEXT);
    if (given.isPresent() == settings.find(FILE).isPresent()) {
      throw settings.error("set one of text and file");
    }
    Block text = given.isPresent() ? Block.of(given.get()) : settings.read(FILE);
    if (given.isEmpty() && !text.isUtf8()) {
      throw settings.error(FILE, "it is not valid UTF-8: save it so");
    }
    return new Content(text.toString().lines().map(Block::of).toList(), text.isAscii());
  }

  /**
   * Call this for each stream: bytes of an unknown encoding can neither equal nor join such text.
   */
  void checkFits(StreamContext context) throws FilterException {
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
