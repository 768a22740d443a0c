package org.filterchain.engine.threads;

import java.io.IOException;
import org.filterchain.spi.Filter;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;

/** A stage of one stream, as the context of its worker. */
public interface ParallelizableStage extends StreamContext {
  /** Returns the filter, to open workers with other contexts. */
  Filter filter();

  /** Opens a worker with this context. */
  Source open(Source in) throws IOException;

  /** Returns whether a worker has asked for the numbers of its lines, which no piece knows. */
  boolean countsLines();

  /** Returns the same stage, for a worker that starts some lines later. */
  ParallelizableStage advancedBy(long lines);
}
