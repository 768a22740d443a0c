package org.filterchain.tasks.build;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.filterchain.Chain;
import org.filterchain.names.Causes;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.filterchain.tasks.DryRun;
import org.filterchain.tasks.Listener;
import org.filterchain.tasks.Summary;
import org.filterchain.tasks.Tasks;
import org.filterchain.text.FilterException;
import org.filterchain.types.Conditions;
import org.filterchain.types.Node;
import org.filterchain.types.NotYetKnown;

/**
 * An immutable Ant build file, of which the filtering tasks can be run. This is no general build
 * tool: anything else in what would run is refused, by name and line, before a file is written.
 */
public final class BuildFile {
  private final Path file;
  private final Element root;
  private final Targets targets;

  private BuildFile(Path file, Element root) {
    this.file = file;
    this.root = root;
    this.targets = new Targets(root);
  }

  /**
   * Reads a build file.
   *
   * @throws ChainException if it is unreadable or malformed
   */
  public static BuildFile read(Path file) {
    Element root = Element.readXml(file);
    if (!root.is("project") && !root.is("filterchain")) {
      throw new ChainException(
          root.location(), "the root is <" + root.name() + ">: a build file's is <project>");
    }
    return new BuildFile(file.toAbsolutePath().normalize(), root);
  }

  /**
   * Returns the chain that {@code FILE} or {@code FILE#ID} names: that of a {@code <filterchain>}
   * document, or one {@linkplain #chain(String, Chain.Builder) of a build file}.
   *
   * @param folder what the file's name is relative to
   * @throws ChainException if there is a mistake
   */
  public static Chain readChain(String reference, Path folder, Chain.Builder chains) {
    int hash = reference.lastIndexOf('#');
    if (hash < 0 || Files.exists(folder.resolve(reference))) {
      return chains.copy().addFile(folder.resolve(reference)).build();
    }
    return read(folder.resolve(reference.substring(0, hash)))
        .chain(reference.substring(hash + 1), chains);
  }

  /**
   * Returns the {@code filterchain} that has an id. The properties and definitions that Ant would
   * meet on its way there apply, and all other tasks are ignored.
   *
   * @param chains the registry, options and overriding properties to build it with
   * @throws ChainException if there is a mistake
   */
  public Chain chain(String id, Chain.Builder chains) {
    Project project =
        project(chains, Tasks.of(chains.copy().build()), OutputStream.nullOutputStream());
    return new ChainPicker(project, targets).pick(root, id);
  }

  /**
   * Runs the top-level tasks, and then some targets, or else the default one.
   *
   * @param chains the registry, options and overriding properties for each chain
   * @param tasks the listener, dry run and default encodings for each task; its chain is not used
   * @param out where {@code echo} and {@code concat} write when they have no file
   * @throws ChainException if the build file holds a mistake
   */
  public Summary run(List<String> names, Chain.Builder chains, Tasks tasks, OutputStream out)
      throws IOException {
    if (!root.is("project") || chains.isUntrusted()) {
      throw new ChainException(
          root.location(),
          root.is("project")
              ? "a build file reads and writes any file, so it cannot be run as untrusted"
              : "this is a chain and no build file: use it with -f");
    }
    List<Element> order = targets.inOrder(names);
    Project checked = project(chains, tasks, out);
    new Node(root, checked.scope).allowAnyChildren("name default basedir", false);
    new Preflight(checked).check(root, order);
    if (chains.copy().build().isStrict() && tasks.dryRun().isEmpty()) {
      rehearse(order, chains, tasks);
    }
    Project project = project(chains, tasks, out);
    for (Element task : tasksOf(root)) {
      project.prepare(task).run();
    }
    for (Element target : order) {
      for (Element task :
          Conditions.hold(project.scope.node(target)) ? tasksOf(target) : List.<Element>of()) {
        project.prepare(task).run();
      }
    }
    return project.summary;
  }

  /** A strict build writes nothing unless all of it can succeed, so it is first run dry. */
  private void rehearse(List<Element> order, Chain.Builder chains, Tasks tasks)
      throws FilterException {
    Set<String> failures = new LinkedHashSet<>();
    try (DryRun dryRun = new DryRun()) {
      Project project =
          project(
              chains,
              tasks.withDryRun(dryRun).withListener(new Listener() {}),
              OutputStream.nullOutputStream());
      for (Element target : Stream.concat(Stream.of(root), order.stream()).toList()) {
        for (Element task :
            Conditions.hold(project.scope.node(target)) ? tasksOf(target) : List.<Element>of()) {
          try {
            project.prepare(task).run();
          } catch (IOException e) {
            failures.add(Causes.describe(e));
          }
        }
      }
    } catch (ChainException e) {
      // A chain cannot read a file that was only imagined. The real run will tell.
      if (failures.isEmpty()
          && !(e.getCause() instanceof NotYetKnown missing
              && missing.getCause() instanceof IOException)) {
        throw e;
      }
    }
    if (!failures.isEmpty()) {
      throw new FilterException(String.join("\n", failures));
    }
  }

  static List<Element> tasksOf(Element parent) {
    return parent.children().stream()
        .filter(child -> !child.is("target") && !child.is("description"))
        .toList();
  }

  private Project project(Chain.Builder chains, Tasks tasks, OutputStream out) {
    Map<String, String> properties = new HashMap<>(chains.properties());
    // Maven sets this system property for its own ends; only one that the caller sets counts.
    properties.remove("basedir", System.getProperty("basedir"));
    Path folder = requireNonNull(file.getParent());
    Path base =
        folder
            .resolve(properties.getOrDefault("basedir", root.attribute("basedir").orElse(".")))
            .normalize();
    if (!chains.isUntrusted()) {
      properties.put("basedir", base.toString());
      properties.put("ant.file", file.toString());
    }
    root.attribute("name").ifPresent(name -> properties.put("ant.project.name", name));
    root.attribute("default").ifPresent(name -> properties.put("ant.project.default-target", name));
    return new Project(properties, base, chains, tasks, out);
  }
}
