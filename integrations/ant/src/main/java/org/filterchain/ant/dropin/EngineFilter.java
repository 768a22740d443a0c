package org.filterchain.ant.dropin;

import java.io.IOException;
import java.io.Reader;
import java.util.function.Function;
import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.ProjectComponent;
import org.apache.tools.ant.filters.ChainableReader;
import org.filterchain.Chain;
import org.filterchain.ant.hosting.HostedReader;
import org.filterchain.syntax.ChainException;

/** The one filter that does all the work of a {@code filterchain}. */
final class EngineFilter extends ProjectComponent implements ChainableReader {
  private final Function<Project, Chain> chains;

  EngineFilter(Project owner, Function<Project, Chain> chains) {
    this.chains = chains;
    setProject(owner);
  }

  /** A chain with an id can be passed on to a subproject, and then sees that one's properties. */
  Chain chainIn(Project user) {
    try {
      return chains.apply(user);
    } catch (ChainException e) {
      throw new BuildException(HostedReader.message(e.problem()), e);
    }
  }

  @Override
  public Reader chain(Reader in) {
    try {
      return new HostedReader(chainIn(getProject()).openReader(in));
    } catch (IOException e) {
      throw new BuildException(e.getMessage(), e);
    }
  }
}
