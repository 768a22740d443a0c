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
import org.filterchain.ant.guest.ExpandedElement;
import org.jspecify.annotations.Nullable;

/**
 * One Ant filter that replaces a sequence of stages and runs them on the engine. It keeps the
 * filters that Ant created for those stages, and falls back to them if there is a {@linkplain
 * FallbackReasons reason} to, or if the engine rejects the stages. That is decided for each input
 * at its first read, so a build that filters no text does not load the engine.
 */
final class EngineFilter implements ChainableReader {
  private static final String RUNS_ON_ENGINE = "Filterchain runs this chain";

  private final UnknownElement chainElement;
  private final List<ExpandedElement> stages;
  private final Supplier<Engine.Stages> engineStagesFactory;
  private final List<Object> antFilters;
  private final FallbackReasons fallbackReasons;

  /** Keeps a message from being logged again for every file. */
  private final Set<String> logged = ConcurrentHashMap.newKeySet();

  private volatile Engine.@Nullable Stages engineStages;

  /**
   * Creates the filter. {@code antFilters} is empty if Ant does not know the stages, and then there
   * is no fallback.
   */
  EngineFilter(
      UnknownElement chainElement,
      List<ExpandedElement> stages,
      Supplier<Engine.Stages> engineStagesFactory,
      List<Object> antFilters,
      FallbackReasons fallbackReasons) {
    this.chainElement = chainElement;
    this.stages = stages;
    this.engineStagesFactory = engineStagesFactory;
    this.antFilters = antFilters;
    this.fallbackReasons = fallbackReasons;
  }

  @Override
  public Reader chain(Reader in) {
    return new EngineFilterReader(this, in, chainElement.getProject());
  }

  /**
   * Opens the filtered text. Ant's filters read {@code in} directly, and the engine reads it
   * through the wrapper {@code engineInput}.
   */
  Reader open(Reader in, Reader engineInput, Project project) throws IOException {
    Optional<String> reason = fallbackReason(in, project);
    if (reason.isPresent()) {
      if (logged.add(reason.get())) {
        StageReplacer.logFallback(chainElement, project, reason.get());
      }
      FilterChain chain = new FilterChain();
      chain.getFilterReaders().addAll(antFilters);
      return new ChainReaderHelper(project, in, List.of(chain)).getAssembledReader();
    }
    if (logged.add(RUNS_ON_ENGINE)) {
      project.log(chainElement.getLocation() + RUNS_ON_ENGINE, Project.MSG_VERBOSE);
    }
    return engineStages().open(engineInput, project);
  }

  private Optional<String> fallbackReason(Reader in, Project project) {
    if (antFilters.isEmpty()) {
      return Optional.empty();
    }
    return fallbackReasons.forInput(in).or(() -> reasonInStages(project));
  }

  private Optional<String> reasonInStages(Project project) {
    for (ExpandedElement stage : stages) {
      Optional<String> reason = FallbackReasons.forProjectSettings(stage, project);
      if (reason.isPresent()) {
        return reason;
      }
    }
    try {
      engineStages().check(project);
      return Optional.empty();
    } catch (BuildException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  private Engine.Stages engineStages() {
    Engine.Stages result = engineStages;
    if (result == null) {
      result = engineStagesFactory.get();
      engineStages = result;
    }
    return result;
  }
}
