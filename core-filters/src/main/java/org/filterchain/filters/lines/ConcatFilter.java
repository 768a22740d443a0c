package org.filterchain.filters.lines;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;

/** {@code concatfilter}: puts the text of files around the input. */
public final class ConcatFilter implements FilterProvider {
  private static final Parameter<Path> PREPEND =
      Parameter.file("prepend", "The file whose text goes first.");
  private static final Parameter<Path> APPEND =
      Parameter.file("append", "The file whose text goes last.");

  @Override
  public Declaration declaration() {
    return Declaration.of("concatfilter", "Puts the text of files before and after the input.")
        .with(PREPEND, APPEND)
        .withAlias("org.apache.tools.ant.filters.ConcatFilter")
        .withExample(
            Example.of("concatfilter prepend=header.txt", "code\n", "// licence\ncode\n")
                .withFile("header.txt", "// licence\n"));
  }

  @Override
  public Filter filter(Settings settings) {
    Block before = settings.find(PREPEND).isPresent() ? settings.read(PREPEND) : Block.EMPTY;
    Block after = settings.find(APPEND).isPresent() ? settings.read(APPEND) : Block.EMPTY;
    return (in, context) -> {
      Deque<Source> parts =
          new ArrayDeque<>(List.of(sourceOf(before, context), in, sourceOf(after, context)));
      return () -> {
        Block block = null;
        while (!parts.isEmpty() && (block = parts.getFirst().read()) == null) {
          parts.removeFirst();
        }
        return block;
      };
    };
  }

  private static Source sourceOf(Block file, StreamContext context) throws FilterException {
    Iterator<Block> blocks =
        (file.isEmpty() ? List.<Block>of() : List.of(fitted(decode(file, context), context)))
            .iterator();
    return () -> blocks.hasNext() ? blocks.next() : null;
  }

  /** Lines that go into the middle of a text take its line endings. */
  private static Block fitted(Block lines, StreamContext context) {
    return context
        .excerpt()
        .map(excerpt -> excerpt.lineEnding().toString())
        .map(ending -> Block.of(lines.toString().replaceAll("\r?\n", ending)))
        .orElse(lines);
  }

  /** A file that is not UTF-8 is assumed to be in the encoding of the input. */
  private static Block decode(Block file, StreamContext context) throws FilterException {
    if (file.isUtf8()) {
      if (!file.isAscii()) {
        context.requireUtf8();
      }
      return file;
    }
    if (!context.encoding().name().startsWith("UTF-")) {
      try {
        return Block.of(
            context.encoding().newDecoder().decode(ByteBuffer.wrap(file.toByteArray())).toString());
      } catch (CharacterCodingException e) {
        throw context.failure(
            "its file is neither UTF-8 nor " + context.encoding() + ": save it as UTF-8");
      }
    }
    throw context.failure(
        "its file is not valid UTF-8. It can have another encoding only if the input is declared to"
            + " have the same.",
        Remedy.NAME_ENCODING);
  }
}
