package org.filterchain.engine.opening;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongFunction;
import org.filterchain.encoding.streams.InputErrors;
import org.filterchain.engine.OpenText;
import org.filterchain.engine.watching.InvalidUtf8Guard;
import org.filterchain.syntax.Location;
import org.filterchain.text.Block;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * Opens the concatenation of several texts. Each part is decoded separately. The first part that
 * comes from bytes determines the encoding and the BOM of the result.
 */
public record JoinOpener(List<Opener> parts) implements Opener {
  @Override
  public String name() {
    return parts.size() == 1 ? parts.get(0).name() : "the joined input";
  }

  @Override
  public boolean isRepeatable() {
    return parts.stream().allMatch(Opener::isRepeatable);
  }

  @Override
  public List<Path> files() {
    return parts.stream().flatMap(part -> part.files().stream()).toList();
  }

  @Override
  public OpenText open(OpenRequest request) throws IOException {
    JoinedSource joined = new JoinedSource(parts.iterator(), request);
    try {
      OpenText first = joined.openUpToFirstWithCharset();
      return new OpenText(
          joined,
          first == null ? null : first.charset(),
          first != null && first.hasBom(),
          first != null && first.utf8Assumed(),
          joined::locate,
          joined.utf8Guard);
    } catch (IOException | RuntimeException e) {
      joined.close();
      throw e;
    }
  }

  private static final class JoinedSource implements Source {
    private final Iterator<Opener> unopened;
    private final OpenRequest request;
    private final Deque<OpenText> open = new ArrayDeque<>();
    private final NavigableMap<Long, LongFunction<Location>> locatorsByFirstLine = new TreeMap<>();
    private final InvalidUtf8Guard utf8Guard = new InvalidUtf8Guard();
    private long line = 1;
    private boolean atStartOfPart = true;

    JoinedSource(Iterator<Opener> unopened, OpenRequest request) {
      this.unopened = unopened;
      this.request = request;
    }

    @Nullable OpenText openUpToFirstWithCharset() throws IOException {
      while (unopened.hasNext()) {
        openNext();
        if (open.getLast().charset() != null) {
          return open.getLast();
        }
      }
      return null;
    }

    private void openNext() throws IOException {
      open.add(unopened.next().open(request));
      open.getLast().utf8Guard().reportTo(utf8Guard);
    }

    @Override
    public @Nullable Block read() throws IOException {
      while (!open.isEmpty() || unopened.hasNext()) {
        if (open.isEmpty()) {
          openNext();
        }
        if (atStartOfPart) {
          locatorsByFirstLine.put(line, open.getFirst().lineLocator());
        }
        Block block = open.getFirst().source().read();
        atStartOfPart = block == null;
        if (block != null) {
          line += block.count('\n');
          return block;
        }
        open.removeFirst().source().close();
      }
      return null;
    }

    Location locate(long joinedLine) {
      Map.Entry<Long, LongFunction<Location>> part = locatorsByFirstLine.floorEntry(joinedLine);
      return part == null
          ? InputErrors.location("the joined input", 0)
          : part.getValue().apply(joinedLine - part.getKey() + 1);
    }

    @Override
    public void close() throws IOException {
      while (!open.isEmpty()) {
        open.removeFirst().source().close();
      }
    }
  }
}
