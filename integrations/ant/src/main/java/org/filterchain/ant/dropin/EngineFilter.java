package org.filterchain.ant.dropin;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.UnknownElement;
import org.apache.tools.ant.filters.ChainableReader;
import org.apache.tools.ant.filters.util.ChainReaderHelper;
import org.apache.tools.ant.types.FilterChain;
import org.filterchain.ant.guest.Engine;
import org.filterchain.ant.guest.Tag;
import org.jspecify.annotations.Nullable;

/**
 * One filter in the place of some stages. The engine is loaded only when there is text to filter,
 * and if it refuses the stages then, Ant's own filters do the work.
 */
final class EngineFilter implements ChainableReader {
  private final UnknownElement source;
  private final List<Tag> stages;
  private final Supplier<Engine.Stages> ours;
  private final List<Object> ants;
  private final Doubts doubts;
  private final Set<String> told = ConcurrentHashMap.newKeySet();
  private volatile Engine.@Nullable Stages bound;

  /** Creates the filter; {@code ants} is empty if Ant does not know the stages. */
  EngineFilter(
      UnknownElement source,
      List<Tag> stages,
      Supplier<Engine.Stages> ours,
      List<Object> ants,
      Doubts doubts) {
    this.doubts = doubts;
    this.source = source;
    this.stages = stages;
    this.ours = ours;
    this.ants = ants;
  }

  @Override
  public Reader chain(Reader in) {
    return new FilteredText(this, in, source.getProject());
  }

  /** Opens the result; the engine reads {@code in} through {@code watched}. */
  Reader open(Reader in, Reader watched, Project project) throws IOException {
    Optional<String> doubt =
        ants.isEmpty() ? Optional.empty() : doubts.aboutInput(in).or(() -> doubt(project));
    if (doubt.isPresent()) {
      if (told.add(doubt.get())) {
        Takeover.tellOfStaying(source, project, doubt.get());
      }
      FilterChain chain = new FilterChain();
      chain.getFilterReaders().addAll(ants);
      return new ChainReaderHelper(project, in, List.of(chain)).getAssembledReader();
    }
    if (told.add("")) {
      project.log(source.getLocation() + "Filterchain runs this chain", Project.MSG_VERBOSE);
    }
    return bound().open(watched, project);
  }

  private Optional<String> doubt(Project project) {
    for (Tag stage : stages) {
      Optional<String> doubt = Doubts.aboutUse(stage, project);
      if (doubt.isPresent()) {
        return doubt;
      }
    }
    try {
      bound().check(project);
      return Optional.empty();
    } catch (BuildException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  private Engine.Stages bound() {
    Engine.Stages known = bound;
    if (known == null) {
      known = ours.get();
      bound = known;
    }
    return known;
  }
}
