package org.filterchain.tasks.build;

import java.nio.file.Path;
import java.util.List;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.frontend.tree.Node;
import org.filterchain.tasks.Tasks;
import org.filterchain.text.FilterException;

/** The {@code loadfile}, {@code loadresource} and {@code loadproperties} tasks. */
final class LoadTasks {
  private LoadTasks() {}

  static TaskAction prepareLoadText(Node node, ProjectState project) {
    node.allow("srcfile property encoding failonerror quiet", "filterchain " + Resources.NAMES);
    String property = node.required("property");
    boolean quiet = node.flag("quiet", false);
    boolean failOnError = node.flag("failonerror", !quiet);
    Resources source = source(node, project);
    Chain chain = project.chainOf(node);

    return () -> {
      try (source) {
        String value =
            chain
                .apply(singleText(Resources.texts(source.require(node), project.tasks(node)), node))
                .read();
        if (!value.isEmpty()) {
          project.set(property, value);
        }
      } catch (FilterException e) {
        if (failOnError) {
          throw e;
        }
        if (!quiet) {
          e.problems().forEach(project::warn);
        }
      }
    };
  }

  static TaskAction prepareLoadProperties(Node node, ProjectState project) {
    node.allow("srcfile encoding prefix prefixvalues", "filterchain " + Resources.NAMES);
    boolean prefixValues = node.flag("prefixvalues", true);
    Resources source = source(node, project);
    Chain chain = project.chainOf(node);
    return () -> {
      Tasks tasks = project.tasks(node).withChain(chain);
      try (source) {
        List<Resources.Resource> found = source.require(node);
        Text text = singleText(Resources.texts(found, tasks), node);
        List<Path> files = Resources.files(found, tasks);
        new PropertyFileExpander(node, project, prefixValues)
            .add(files.isEmpty() ? tasks.loadProperties(text) : tasks.loadProperties(files.get(0)));
      }
    };
  }

  private static Resources source(Node node, ProjectState project) {
    Resources source = new Resources(node, project);
    if (node.has("srcfile") != source.isEmpty()) {
      throw node.error("set srcfile, or else nest one resource");
    }
    node.path("srcfile").ifPresent(file -> source.addFirst(node, file));
    return source;
  }

  private static Text singleText(List<Text> texts, Node node) throws FilterException {
    if (texts.size() != 1) {
      throw Resources.failure(node, "it needs one source, but there are " + texts.size());
    }
    return texts.get(0);
  }
}
