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
import org.filterchain.Chain;
import org.filterchain.frontend.tree.UnsupportedFeature;
import org.filterchain.messages.FailureMessages;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.tasks.DryRun;
import org.filterchain.tasks.Summary;
import org.filterchain.tasks.Tasks;
import org.filterchain.text.FilterException;

/**
 * An immutable Ant build file whose filtering tasks can be run. This is not a general build tool:
 * any other task that would run is refused, by name and line, before a file is written.
 *
 * @since 0.1.0
 */
public final class BuildFile {
  private final Path file;
  private final Element root;
  private final TargetGraph targets;

  private BuildFile(Path file, Element root) {
    this.file = file;
    this.root = root;
    this.targets = new TargetGraph(root);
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
   * Returns the chain that a reference names. {@code FILE} names a chain file in either syntax, and
   * {@code FILE#ID} names a {@linkplain #chain(String, Chain.Builder) chain in a build file}.
   *
   * @param folder the folder against which the file's name is resolved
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
   * Returns the {@code filterchain} element with an id, as a chain. The properties and definitions
   * that Ant would process before it reaches that element apply. All other tasks are ignored.
   *
   * @param chains the registry, options and overriding properties to build it with
   * @throws ChainException if there is a mistake
   */
  public Chain chain(String id, Chain.Builder chains) {
    ProjectState project = newProject(chains);
    Element withImports =
        root.is("project") ? ImportInliner.inlined(root, file, project.scope) : root;
    try (project.pipes) {
      return new ChainExtractor(project, new TargetGraph(withImports))
          .extract(withImports, id)
          .withWarnings(chains.build().warnings());
    } catch (IOException e) {
      throw new ChainException(root.location(), FailureMessages.describe(e), e);
    }
  }

  /**
   * Runs the top-level tasks, and then the named targets, or the default target if none is named.
   *
   * @param chains the registry, options and overriding properties for each chain
   * @param tasks the listener, dry run and default encodings for each task; its chain is not used
   * @param out where {@code echo} and {@code concat} write when they have no file
   * @throws ChainException if the build file holds a mistake
   */
  public Summary run(List<String> names, Chain.Builder chains, Tasks tasks, OutputStream out)
      throws IOException {
    if (!root.is("project")) {
      throw new ChainException(
          Problem.at(root.location(), "this is a chain and no build file")
              .with(Remedy.USE_CHAIN_FILE),
          null);
    }
    if (chains.isUntrusted()) {
      throw new ChainException(
          root.location(),
          "a build file reads and writes any file, so it cannot be run as untrusted");
    }
    List<Element> order = targets.inOrder(names);
    ProjectState project = newProject(chains);
    try (project.pipes) {
      project.reset(tasks, out, /* silent= */ false);
      BuildPlan plan = plan(project, order);
      if (project.isStrict() && tasks.dryRun().isEmpty()) {
        validateWithDryRun(plan, project, tasks);
      }
      project.reset(tasks, out, /* silent= */ false);
      plan.run(
          project,
          failure -> {
            throw failure;
          });
      return project.summary();
    }
  }

  private BuildPlan plan(ProjectState project, List<Element> order) throws IOException {
    try {
      return new BuildPlanner(project).plan(root, order);
    } catch (ChainException e) {
      String problem = e.problem().description();
      throw e.getCause() instanceof UnsupportedFeature
          ? new ChainException(
              e.location(),
              problem + " Ant can run the whole build on this engine: ant -lib filterchain/ant",
              e)
          : e;
    }
  }

  /**
   * A strict build writes nothing unless all of it can succeed, so a silent dry run comes first.
   */
  private void validateWithDryRun(BuildPlan plan, ProjectState project, Tasks tasks)
      throws IOException {
    Set<Problem> problems = new LinkedHashSet<>();
    try (DryRun dryRun = new DryRun()) {
      project.reset(tasks.withDryRun(dryRun), OutputStream.nullOutputStream(), /* silent= */ true);
      plan.run(
          project,
          failure ->
              problems.addAll(
                  failure instanceof FilterException located
                      ? located.problems()
                      : List.of(Problem.at(root.location(), FailureMessages.describe(failure)))));
    } catch (ChainException e) {
      // A chain cannot read a file that exists only in the dry run, so a missing file is no failure
      // here. If it is really missing, the real run reports it.
      if (problems.isEmpty()
          && !(e.getCause() instanceof IOException && BuildPlanner.isCausedByMissingInput(e))) {
        throw e;
      }
    }
    if (!problems.isEmpty()) {
      throw new FilterException(List.copyOf(problems), null);
    }
  }

  private ProjectState newProject(Chain.Builder chains) {
    Map<String, String> properties = new HashMap<>(chains.properties());
    // Maven sets the system property "basedir" for its own use. Only a value from the caller
    // counts.
    properties.remove("basedir", System.getProperty("basedir"));
    Path folder = requireNonNull(file.getParent());
    Path base =
        folder
            .resolve(properties.getOrDefault("basedir", root.attribute("basedir").orElse(".")))
            .normalize();
    if (!chains.isUntrusted()) {
      properties.put("basedir", base.toString());
      properties.put("ant.file", file.toString());
      properties.putIfAbsent("ant.java.version", String.valueOf(Runtime.version().feature()));
    }
    root.attribute("name").ifPresent(name -> properties.put("ant.project.name", name));
    root.attribute("default").ifPresent(name -> properties.put("ant.project.default-target", name));
    return new ProjectState(properties, base, chains);
  }
}
