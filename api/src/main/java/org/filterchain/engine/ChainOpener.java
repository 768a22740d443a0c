package org.filterchain.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import org.filterchain.text.Block;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/** Opens a text as a chain's stages change it. */
public record ChainOpener(
    Opener input, String destination, List<BoundStage> stages, ChainOptions options)
    implements Opener {
  @Override
  public String name() {
    return input.name();
  }

  @Override
  public boolean isRepeatable() {
    return input.isRepeatable();
  }

  @Override
  public List<Path> files() {
    return input.files();
  }

  @Override
  public OpenText open(Request request) throws IOException {
    Utf8Watch watch = new Utf8Watch(request.watch());
    boolean undecoded = !stages.isEmpty() && stages.get(0).filter().readsBytes();
    OpenText opened =
        input.open(new Request(watch, request.spellings(), undecoded, options.maxBuffer()));
    Pipeline pipeline = new Pipeline(opened.source(), new PlaceholderLedger(this, opened));
    try {
      for (int i = 0; i < stages.size(); i++) {
        pipeline.add(
            stages.get(i),
            new StageContext(this, i, opened, watch, pipeline.unresolved, new HashSet<>(0)));
      }
    } catch (IOException e) {
      pipeline.close();
      throw e;
    }
    return new OpenText(pipeline, opened.charset(), opened.marked(), opened.places());
  }

  private static final class Pipeline implements Source {
    /** The last stage first. */
    private final Deque<Source> sources = new ArrayDeque<>();

    private final PlaceholderLedger unresolved;

    Pipeline(Source input, PlaceholderLedger unresolved) {
      this.sources.push(input);
      this.unresolved = unresolved;
    }

    void add(BoundStage stage, StreamContext context) throws IOException {
      if (stage.needsUtf8()) {
        context.requireUtf8();
      }
      sources.push(stage.filter().open(sources.element(), context));
    }

    @Override
    public @Nullable Block read() throws IOException {
      if (sources.isEmpty()) {
        throw new IOException("the stream is closed");
      }
      Block block = sources.element().read();
      if (block == null) {
        unresolved.failIfAny();
      }
      return block;
    }

    @Override
    public void close() throws IOException {
      if (!sources.isEmpty()) {
        try {
          sources.pop().close();
        } finally {
          close();
        }
      }
    }
  }
}
