package org.filterchain.engine.threads;

import java.io.IOException;
import org.filterchain.spi.Filter;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;

/** A stage's context for one stream, with what {@link ParallelStages} needs to run that stage. */
public interface ParallelizableStage extends StreamContext, FailureLocator {
  /** Returns the filter, so that it can be opened for each chunk with a context of its own. */
  Filter filter();

  /** Opens the filter with this context. */
  Source open(Source in) throws IOException;

  /** Returns whether the filter has asked for line numbers, which are unknown inside a chunk. */
  boolean needsLineNumbers();

  /** Returns a context of the same stage whose input starts this many lines later. */
  ParallelizableStage advancedBy(long lines);
}
