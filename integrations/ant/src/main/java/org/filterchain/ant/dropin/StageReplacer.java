package org.filterchain.ant.dropin;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.UnknownElement;
import org.apache.tools.ant.UnsupportedAttributeException;
import org.apache.tools.ant.UnsupportedElementException;
import org.apache.tools.ant.types.FilterChain;
import org.filterchain.ant.guest.Engine;
import org.filterchain.ant.guest.EngineLoader;
import org.filterchain.ant.guest.ExpandedElement;
import org.jspecify.annotations.Nullable;

/**
 * Adds the stages to a chain, and replaces those that can run on the engine. Ant creates each stage
 * first, so it validates them, registers their ids and reads their files exactly as without the
 * drop-in. Each sequence of stages without a {@linkplain FallbackReasons reason to fall back} is
 * then replaced by one {@link EngineFilter}. A stage that only Filterchain knows gets an {@code
 * EngineFilter} of its own. Thread-safe.
 */
final class StageReplacer {
  private static final int MAX_CACHE_SIZE = 2000;

  /**
   * The engine's stages by the fingerprint of their elements, since a macro creates an equal chain
   * at every call.
   */
  private final Map<String, Engine.Stages> cache = new ConcurrentHashMap<>();

  private final FallbackReasons fallbackReasons;

  StageReplacer(FallbackReasons fallbackReasons) {
    this.fallbackReasons = fallbackReasons;
  }

  /**
   * Drops the cached chains. Each one keeps the last project that used it from being garbage
   * collected.
   */
  void clearCache() {
    cache.clear();
  }

  static void logFallback(UnknownElement chain, Project project, String reason) {
    project.log(chain.getLocation() + "this chain stays with Ant: " + reason, Project.MSG_VERBOSE);
  }

  /**
   * Adds stages to {@code chainObject}, the object that Ant has created for {@code chainElement}.
   */
  void addStages(Object chainObject, UnknownElement chainElement, List<UnknownElement> stages) {
    if (chainObject.getClass() == FilterChain.class && !((FilterChain) chainObject).isReference()) {
      new ChainAssembler((FilterChain) chainObject, chainElement).addAll(stages);
      return;
    }
    new ChildConfigurer(chainElement, stages).addTo(chainObject);
    if (!stages.isEmpty()) {
      logFallback(chainElement, chainElement.getProject(), "it is not a plain filterchain");
    }
  }

  private Engine.Stages cachedEngineStages(List<ExpandedElement> stages) {
    StringBuilder fingerprint = new StringBuilder();
    stages.forEach(stage -> stage.appendFingerprint(fingerprint));
    if (cache.size() >= MAX_CACHE_SIZE) {
      clearCache();
    }
    return cache.computeIfAbsent(
        fingerprint.toString(), unused -> EngineLoader.engine().replacing(stages));
  }

  /**
   * Fills one chain. Consecutive stages that the engine can run are pending until their sequence
   * ends.
   */
  private final class ChainAssembler {
    /** The chain's own list, to which Ant appends each filter that it creates. */
    private final List<Object> filters;

    private final FilterChain chain;
    private final UnknownElement chainElement;
    private final Project project;
    private final List<ExpandedElement> pendingStages = new ArrayList<>();
    private final List<Object> pendingAntFilters = new ArrayList<>();

    ChainAssembler(FilterChain chain, UnknownElement chainElement) {
      this.filters = chain.getFilterReaders();
      this.chain = chain;
      this.chainElement = chainElement;
      this.project = chainElement.getProject();
    }

    void addAll(List<UnknownElement> stages) {
      List<String> reasons = new ArrayList<>();
      for (UnknownElement stage : stages) {
        if (stage.getWrapper().isEnabled(stage)) {
          add(stage).ifPresent(reasons::add);
        }
      }
      flushPending();
      if (!reasons.isEmpty()) {
        String joined = String.join("; ", reasons);
        if (filters.stream().noneMatch(EngineFilter.class::isInstance)) {
          logFallback(chainElement, project, joined);
        } else {
          project.log(
              chainElement.getLocation() + "a part of this chain stays with Ant: " + joined,
              Project.MSG_VERBOSE);
        }
      }
    }

    /** Adds a stage, and returns why it stays with Ant, if it does. */
    private Optional<String> add(UnknownElement stage) {
      List<Object> antFilters;
      int sizeBefore = filters.size();
      try {
        new ChildConfigurer(chainElement, List.of(stage)).addTo(chain);
        antFilters = removeFiltersFrom(sizeBefore);
      } catch (BuildException e) {
        removeFiltersFrom(sizeBefore);
        flushPending();
        filters.add(engineOnlyFilter(ExpandedElement.of(stage, project), e));
        return Optional.empty();
      }
      Optional<String> reason = FallbackReasons.forElement(stage, project);
      if (reason.isPresent()) {
        flushPending();
        filters.addAll(antFilters);
      } else {
        pendingStages.add(ExpandedElement.of(stage, project));
        pendingAntFilters.addAll(antFilters);
      }
      return reason;
    }

    private List<Object> removeFiltersFrom(int index) {
      List<Object> tail = filters.subList(index, filters.size());
      List<Object> removed = List.copyOf(tail);
      tail.clear();
      return removed;
    }

    private void flushPending() {
      if (!pendingStages.isEmpty()) {
        List<ExpandedElement> stages = List.copyOf(pendingStages);
        filters.add(
            new EngineFilter(
                chainElement,
                stages,
                () -> cachedEngineStages(stages),
                List.copyOf(pendingAntFilters),
                fallbackReasons));
        pendingStages.clear();
        pendingAntFilters.clear();
      }
    }

    /**
     * Returns a filter for a stage in which Ant has rejected an unknown element or attribute, if
     * the engine can run it. Otherwise it throws: the engine's failure if Filterchain knows the
     * rejected name, and Ant's failure in every other case.
     */
    private EngineFilter engineOnlyFilter(ExpandedElement stage, BuildException antFailure) {
      String rejectedName = unsupportedName(antFailure).orElseThrow(() -> antFailure);
      Engine engine = EngineLoader.engine();
      Engine.Stages stages = engine.requested(Engine.ChainSpec.of(stage, project.getBaseDir()));
      try {
        stages.check(project);
        return new EngineFilter(
            chainElement, List.of(stage), () -> stages, List.of(), fallbackReasons);
      } catch (BuildException e) {
        project.log("Filterchain cannot run it either: " + e.getMessage(), Project.MSG_VERBOSE);
        throw engine.knows(rejectedName, stage) ? e : antFailure;
      }
    }
  }

  /**
   * Returns the attribute or element that a failure, or one of its causes, reports as unsupported.
   */
  private static Optional<String> unsupportedName(@Nullable Throwable failure) {
    if (failure instanceof UnsupportedAttributeException refusal) {
      return Optional.of(refusal.getAttribute());
    }
    if (failure instanceof UnsupportedElementException refusal) {
      return Optional.of(refusal.getElement());
    }
    return failure == null ? Optional.empty() : unsupportedName(failure.getCause());
  }
}
