package org.filterchain.tasks.build;

import java.util.List;
import java.util.stream.Stream;
import org.filterchain.frontend.tree.Node;
import org.filterchain.frontend.tree.UnsupportedFeature;
import org.filterchain.frontend.types.TypeDefs;
import org.filterchain.messages.Suggestions;
import org.filterchain.syntax.ChainException;

/** The tasks that can be run from a build file, and the class that implements each. */
final class SupportedTasks {
  /** The elements that only set properties or define something, and write nothing. */
  static final List<String> DEFINING =
      List.of(
          "property",
          "tstamp",
          "typedef",
          "componentdef",
          "path",
          "filterchain",
          "fileset",
          "filelist",
          "patternset",
          "propertyset",
          "regexp",
          "mapper",
          "filtermapper",
          "filterset",
          "filter");

  private static final List<String> EXECUTING =
      List.of(
          "copy", "move", "concat", "loadfile", "loadresource", "loadproperties", "echo", "mkdir");

  private SupportedTasks() {}

  /** Checks a task with the current properties, and returns its action. */
  static TaskAction prepare(Node node, ProjectState project) {
    // A task looks up its encodings only when it runs. Do it now too, to report a wrong one early.
    if (EXECUTING.contains(node.name())) {
      project.tasks(node);
    }
    return switch (node.name()) {
      case "copy", "move" -> new CopyTask(node, project);
      case "concat" -> new ConcatTask(node, project);
      case "loadfile", "loadresource" -> LoadTasks.prepareLoadText(node, project);
      case "loadproperties" -> LoadTasks.prepareLoadProperties(node, project);
      case "property" -> PropertyTask.prepare(node, project);
      case "tstamp" -> TstampTask.prepare(node, project, System.getenv("SOURCE_DATE_EPOCH"));
      case "filter" -> FilterSets.prepareGlobal(node, project);
      case "echo" -> EchoTask.prepare(node, project);
      case "mkdir" -> MkdirTask.prepare(node, project);
      case "typedef", "componentdef" -> {
        TypeDefs.check(node);
        yield () -> project.define(node.element());
      }
      default -> {
        if (!DEFINING.contains(node.name())) {
          throw unsupported(node);
        }
        // A data type with an id, such as a fileset, is checked where it is referenced.
        yield TaskAction.NOTHING;
      }
    };
  }

  private static ChainException unsupported(Node node) {
    List<String> known = Stream.concat(EXECUTING.stream(), DEFINING.stream()).toList();
    return UnsupportedFeature.at(
        node.element().location(),
        "the task \"" + node.element().name() + "\"",
        "."
            + Suggestions.didYouMean(node.name(), known)
            + " Only the filtering part of a build runs here: "
            + String.join(", ", EXECUTING)
            + ".");
  }
}
