package org.filterchain.ant.dropin;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.tools.ant.BuildException;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.ProjectComponent;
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

  /** By project and fingerprint. */
  private final Map<Map.Entry<Project, String>, Chain> bound = new ConcurrentHashMap<>();

  private @Nullable Registry registry;

  /**
   * Returns the one filter that does all of a chain's work; nothing, if the chain stays with Ant.
   */
  Optional<ChainableReader> filterFor(UnknownElement source, Project project) {
    if (AntElements.childrenOf(source).isEmpty()) {
      return Optional.empty();
    }
    Element stages = AntElements.stagesOf(source, project);
    String reason;
    try {
      reason = reasonToLeave(stages);
      if (reason.isEmpty()) {
        ChainableReader filter = new EngineFilter(stages, project);
        project.log(source.getLocation() + "Filterchain runs this chain", Project.MSG_VERBOSE);
        return Optional.of(filter);
      }
    } catch (ChainException e) {
      reason = e.problem().description();
    }
    project.log(source.getLocation() + "this chain stays with Ant: " + reason, Project.MSG_VERBOSE);
    return Optional.empty();
  }

  /** A chain with an id can be passed on to a subproject, and then sees that one's properties. */
  private final class EngineFilter extends ProjectComponent implements ChainableReader {
    private final Element stages;
    private final Project owner;
    private final Chain own;

    EngineFilter(Element stages, Project owner) {
      this.stages = stages;
      this.owner = owner;
      this.own = bind(stages, owner, owner);
      setProject(owner);
    }

    @Override
    public Reader chain(Reader in) {
      Project user = getProject();
      try {
        return new HostedReader(
            (user.equals(owner) ? own : bind(stages, owner, user)).openReader(in));
      } catch (IOException | ChainException e) {
        throw new BuildException(e.getMessage(), e);
      }
    }
  }

  private static String reasonToLeave(Element element) {
    String type = element.attribute("classname").orElse(ANTS_FILTERS);
    if (ANTS_OWN.stream().anyMatch(element::is) || element.attribute("comparator").isPresent()) {
      return element.name() + " needs Ant's project";
    }
    if (!type.startsWith(ANTS_FILTERS) || type.endsWith(".ClassConstants")) {
      return type + " needs Ant's project";
    }
    if (element.attribute("refid").isPresent()) {
      return element.name() + " has a refid";
    }
    for (Element child : element.children()) {
      String reason = reasonToLeave(child);
      if (!reason.isEmpty()) {
        return reason;
      }
    }
    return "";
  }

  private Chain bind(Element stages, Project owner, Project project) {
    Map.Entry<Project, String> key = Map.entry(project, AntElements.fingerprint(stages));
    Chain chain = bound.get(key);
    if (chain == null) {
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
      chain = builder.add(stages).build();
      if (bound.size() >= MAX_KEPT) {
        bound.clear();
      }
      // A file that a chain has read may change before the next task.
      if (chain.files().isEmpty()) {
        bound.put(key, chain);
      }
    }
    return chain;
  }

  private synchronized Registry registry() {
    registry = registry != null ? registry : Registry.installed();
    return registry;
  }
}
