package org.filterchain.editing.ensuring;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.LineNumbers;
import org.filterchain.text.Output;
import org.filterchain.text.StreamContext;

/** {@code ensureblock}: makes sure that the given text is between two marker lines. */
public final class EnsureBlock implements FilterProvider {
  private static final Parameter<String> BEGIN =
      Parameter.text("begin", "The marker line before the text. It is found at any indentation.")
          .required()
          .verbatim();
  private static final Parameter<String> END =
      Parameter.text("end", "The marker line after the text. A block that lacks it is an error.")
          .required()
          .verbatim();

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "ensureblock",
            "Replaces the text between two marker lines, or appends the markers and the text.")
        .with(BEGIN, END, EnsuredText.TEXT, EnsuredText.FILE)
        .withFeature(Declaration.Feature.YIELDS_NAME)
        .withExample(
            "ensureblock begin=BEGIN end=END text=new", "BEGIN\nold\nEND\n", "BEGIN\nnew\nEND\n");
  }

  @Override
  public Filter filter(Settings settings) {
    EnsuredText content = EnsuredText.read(settings);
    Block begin = marker(settings, BEGIN, content);
    Block end = marker(settings, END, content);
    return (in, context) -> {
      content.requireCompatibleEncoding(context);
      return new Replacer(begin, end, content, context).open(in, context);
    };
  }

  private static Block marker(Settings settings, Parameter<String> parameter, EnsuredText content) {
    Block marker = Block.of(settings.get(parameter));
    if (stripped(marker).isEmpty() || marker.indexOfEither('\r', '\n', 0) >= 0) {
      throw settings.error(parameter, "a marker is one line that is not blank");
    }
    if (content.lines().stream().map(EnsureBlock::stripped).anyMatch(stripped(marker)::equals)) {
      throw settings.error(
          parameter, "the text has this line too, so the block could not be found again");
    }
    return marker;
  }

  private static Block stripped(Block line) {
    int start = 0;
    int end = line.length();
    while (start < end && (line.byteAt(start) == ' ' || line.byteAt(start) == '\t')) {
      start++;
    }
    while (start < end && (line.byteAt(end - 1) == ' ' || line.byteAt(end - 1) == '\t')) {
      end--;
    }
    return line.slice(start, end);
  }

  private static final class Replacer extends LineEditor {
    private final Block begin;
    private final Block end;
    private final EnsuredText content;
    private final LineNumbers lineNumbers;
    private boolean found;

    /** The number of the line that began the current block, or 0 outside a block. */
    private long beginLineNumber;

    Replacer(Block begin, Block end, EnsuredText content, StreamContext context) {
      super(context);
      this.begin = begin;
      this.end = end;
      this.content = content;
      this.lineNumbers = context.lineNumbers();
    }

    @Override
    void edit(Block line, Block ending, Output out) throws IOException {
      Block strippedLine = stripped(line);
      boolean endsBlock = beginLineNumber > 0 && strippedLine.equals(stripped(end));
      if (beginLineNumber == 0 || endsBlock) {
        out.write(line);
        out.write(ending);
      }
      if (endsBlock) {
        beginLineNumber = 0;
      } else if (strippedLine.equals(stripped(begin))) {
        checkClosed();
        found = true;
        beginLineNumber = lineNumbers.current();
        content.write(ending, out);
      }
    }

    @Override
    void finish(Output out) throws IOException {
      checkClosed();
      if (!found) {
        List<Block> block =
            Stream.of(List.of(begin), content.lines(), List.of(end)).flatMap(List::stream).toList();
        append(new EnsuredText(block, content.isAscii()), out);
      }
    }

    private void checkClosed() throws FilterException {
      if (beginLineNumber > 0) {
        throw context.failure(
            beginLineNumber,
            "the block that begins here is never closed: add the line of end= below it");
      }
    }
  }
}
