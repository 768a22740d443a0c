package org.filterchain.ant.dropin;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.UnknownElement;
import org.apache.tools.ant.filters.ChainableReader;
import org.filterchain.Chain;
import org.filterchain.Registry;
import org.filterchain.ant.hosting.AntElements;
import org.filterchain.ant.hosting.HostedReader;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.jspecify.annotations.Nullable;

/** Decides which of a build's chains run here, and binds each of them once. Thread-safe. */
final class Takeover {
  private static final int MAX_KEPT = 2000;
  private static final String ANTS_FILTERS = "org.apache.tools.ant.filters.";

  /** These see Ant's project, its class loaders or its references, of which we have only a part. */
  private static final List<String> ANTS_OWN =
      List.of("scriptfilter", "classconstants", "classpath", "propertyset");

  /** By project, and then by fingerprint. */
  private final Map<Project, Map<String, Bound>> bound = new ConcurrentHashMap<>();

  private @Nullable Registry registry;

  private record Bound(Element stages, Chain chain) {
    /** Ant reads a token resource where a chain is defined, and any other file at each use. */
    boolean servesEachUse() {
      return chain.files().size()
          == stages.children().stream()
              .filter(stage -> stage.attribute("propertiesresource").isPresent())
              .count();
    }
  }

  /**
   * Returns the one filter that does all of a chain's work; nothing, if the chain stays with Ant.
   */
  Optional<ChainableReader> filterFor(UnknownElement source, Project project) {
    if (AntElements.childrenOf(source).isEmpty()) {
      return Optional.empty();
    }
    String fingerprint = AntElements.fingerprint(source, project);
    Bound found = keptFor(project).get(fingerprint);
    if (found == null) {
      Element stages = AntElements.stagesOf(source, project);
      String reason = reasonToLeave(stages);
      try {
        found = reason.isEmpty() ? bind(fingerprint, stages, project, project) : null;
      } catch (ChainException e) {
        reason = e.problem().description();
      }
      if (found == null) {
        project.log(
            source.getLocation() + "this chain stays with Ant: " + reason, Project.MSG_VERBOSE);
        return Optional.empty();
      }
    }
    project.log(source.getLocation() + "Filterchain runs this chain", Project.MSG_VERBOSE);
    Bound own = found;
    return Optional.of(
        new EngineFilter(project, user -> chainFor(user, fingerprint, own, project)));
  }

  /** Lets go of the chains of a project that has ended. */
  void forget(Project project) {
    bound.remove(project);
  }

  /** Returns a chain as a project sees it, which may have inherited it by its id. */
  private Chain chainFor(Project user, String fingerprint, Bound own, Project owner) {
    Bound kept = user.equals(owner) && own.servesEachUse() ? own : keptFor(user).get(fingerprint);
    return (kept != null ? kept : bind(fingerprint, own.stages(), owner, user)).chain();
  }

  private static String reasonToLeave(Element element) {
    String type = element.attribute("classname").orElse(ANTS_FILTERS);
    if (ANTS_OWN.stream().anyMatch(element::is) || element.attribute("comparator").isPresent()) {
      return element.name() + " needs Ant's project";
    }
    if (!type.startsWith(ANTS_FILTERS) || type.endsWith(".ClassConstants")) {
      return type + " needs Ant's project";
    }
    // Only Ant can make an element that others refer to.
    if (element.attribute("refid").isPresent() || element.attribute("id").isPresent()) {
      return element.name() + " has an id or a refid";
    }
    for (Element child : element.children()) {
      String reason = reasonToLeave(child);
      if (!reason.isEmpty()) {
        return reason;
      }
    }
    return "";
  }

  private Map<String, Bound> keptFor(Project project) {
    return bound.computeIfAbsent(project, unused -> new ConcurrentHashMap<>());
  }

  private Bound bind(String fingerprint, Element stages, Project owner, Project project) {
    Chain.Builder builder =
        Chain.builder(registry())
            .baseDirectory(owner.getBaseDir().toPath())
            .maxBuffer(Long.MAX_VALUE)
            .propertyLookup(project::getProperty)
            .warnings(problem -> project.log(HostedReader.message(problem), Project.MSG_WARN));
    // A chain sees the JVM's properties first, and the build may have overridden them.
    for (String name : System.getProperties().stringPropertyNames()) {
      Optional.ofNullable(project.getProperty(name))
          .ifPresent(value -> builder.property(name, value));
    }
    Bound made = new Bound(stages, builder.add(stages).build());
    Map<String, Bound> kept = keptFor(project);
    if (kept.size() >= MAX_KEPT) {
      kept.clear();
    }
    // A file that a chain has read may change before the next task.
    if (made.chain().files().isEmpty()) {
      kept.put(fingerprint, made);
    }
    return made;
  }

  private synchronized Registry registry() {
    registry = registry != null ? registry : Registry.installed();
    return registry;
  }
}
