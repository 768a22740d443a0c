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
import org.filterchain.ant.guest.Tag;
import org.jspecify.annotations.Nullable;

/**
 * Gives a chain its stages. Ant makes each of them first, so its checks, its ids and its reading of
 * files are as ever. A row of those whose result is sure then gets one {@link EngineFilter}, and so
 * does a stage that only Filterchain knows. Thread-safe.
 */
final class Takeover {
  private static final int MAX_KEPT = 2000;

  /** By fingerprint, since a macro makes the same chain again at each call. */
  private final Map<String, Engine.Stages> kept = new ConcurrentHashMap<>();

  private final Doubts doubts;

  Takeover(Doubts doubts) {
    this.doubts = doubts;
  }

  /** Lets go of all chains, each of which holds the last project that used it. */
  void forget() {
    kept.clear();
  }

  static void tellOfStaying(UnknownElement chain, Project project, String reason) {
    project.log(chain.getLocation() + "this chain stays with Ant: " + reason, Project.MSG_VERBOSE);
  }

  /** Adds some stages to what Ant has made of their parent. */
  void fill(Object made, UnknownElement source, List<UnknownElement> stages) {
    if (made.getClass() == FilterChain.class && !((FilterChain) made).isReference()) {
      new Filling((FilterChain) made, source).run(stages);
      return;
    }
    new Carrier(source, stages).addTo(made);
    if (!stages.isEmpty()) {
      tellOfStaying(source, source.getProject(), "it is no plain filterchain");
    }
  }

  private Engine.Stages inAntsPlace(List<Tag> stages) {
    StringBuilder fingerprint = new StringBuilder();
    stages.forEach(stage -> stage.fingerprint(fingerprint));
    if (kept.size() >= MAX_KEPT) {
      forget();
    }
    return kept.computeIfAbsent(
        fingerprint.toString(), unused -> EngineLoader.engine().inAntsPlace(stages));
  }

  private final class Filling {
    private final List<Object> filters;
    private final FilterChain chain;
    private final UnknownElement source;
    private final Project project;
    private final List<Tag> row = new ArrayList<>();
    private final List<Object> antsRow = new ArrayList<>();

    Filling(FilterChain chain, UnknownElement source) {
      this.filters = chain.getFilterReaders();
      this.chain = chain;
      this.source = source;
      this.project = source.getProject();
    }

    void run(List<UnknownElement> stages) {
      List<String> staying = new ArrayList<>();
      for (UnknownElement stage : stages) {
        if (stage.getWrapper().isEnabled(stage)) {
          add(stage).ifPresent(staying::add);
        }
      }
      endRow();
      if (!staying.isEmpty()) {
        String reasons = String.join("; ", staying);
        if (filters.stream().noneMatch(EngineFilter.class::isInstance)) {
          tellOfStaying(source, project, reasons);
        } else {
          project.log(
              source.getLocation() + "a part of this chain stays with Ant: " + reasons,
              Project.MSG_VERBOSE);
        }
      }
    }

    /** Returns why a stage stays with Ant, if it does. */
    private Optional<String> add(UnknownElement stage) {
      List<Object> made;
      int size = filters.size();
      try {
        new Carrier(source, List.of(stage)).addTo(chain);
        made = takeFrom(size);
      } catch (BuildException e) {
        takeFrom(size);
        endRow();
        filters.add(unknownToAnt(Tag.of(stage, project), e));
        return Optional.empty();
      }
      Optional<String> doubt = Doubts.about(stage, project);
      if (doubt.isPresent()) {
        endRow();
        filters.addAll(made);
      } else {
        row.add(Tag.of(stage, project));
        antsRow.addAll(made);
      }
      return doubt;
    }

    private List<Object> takeFrom(int index) {
      List<Object> tail = filters.subList(index, filters.size());
      List<Object> taken = List.copyOf(tail);
      tail.clear();
      return taken;
    }

    private void endRow() {
      if (!row.isEmpty()) {
        List<Tag> stages = List.copyOf(row);
        filters.add(
            new EngineFilter(
                source, stages, () -> inAntsPlace(stages), List.copyOf(antsRow), doubts));
        row.clear();
        antsRow.clear();
      }
    }

    /** Ant's failure stands, unless it is about a word that Filterchain knows. */
    private EngineFilter unknownToAnt(Tag stage, BuildException failure) {
      String word = unsupportedWord(failure).orElseThrow(() -> failure);
      Engine.Recipe recipe =
          new Engine.Recipe(
              unused -> List.of(stage), null, "", List.of(), project.getBaseDir(), "", false);
      Engine engine = EngineLoader.engine();
      Engine.Stages stages = engine.asked(recipe);
      try {
        stages.check(project);
        return new EngineFilter(source, List.of(stage), () -> stages, List.of(), doubts);
      } catch (BuildException e) {
        project.log("Filterchain cannot run it either: " + e.getMessage(), Project.MSG_VERBOSE);
        throw engine.knows(word, stage) ? e : failure;
      }
    }
  }

  private static Optional<String> unsupportedWord(@Nullable Throwable failure) {
    if (failure instanceof UnsupportedAttributeException refusal) {
      return Optional.of(refusal.getAttribute());
    }
    if (failure instanceof UnsupportedElementException refusal) {
      return Optional.of(refusal.getElement());
    }
    return failure == null ? Optional.empty() : unsupportedWord(failure.getCause());
  }
}
