package org.filterchain.tasks.build;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.filterchain.Text;
import org.filterchain.frontend.literals.Literals;
import org.filterchain.frontend.tree.Node;

/** The {@code echo} task. */
final class EchoTask {
  private static final List<String> LEVELS =
      List.of("error", "warning", "warn", "info", "verbose", "debug");

  private EchoTask() {}

  static TaskAction prepare(Node node, ProjectState project) {
    node.allow("message file append encoding level force", Node.TEXT);
    String message = node.text("message").orElse("") + node.expandedText();
    Optional<Path> file = node.path("file");
    boolean append = node.flag("append", false);
    boolean shown =
        node.parse("level", text -> Literals.choice(text, LEVELS)).orElse(0)
            <= LEVELS.indexOf("info");
    String ending = file.isEmpty() || message.isEmpty() ? System.lineSeparator() : "";
    Text text = Text.of(message + ending, node.element().location().toString());
    Text encoded = node.charset("encoding").map(text::encodedAs).orElse(text);
    return () -> {
      if (file.isPresent()) {
        project.write(node, encoded, file.get(), append);
      } else if (shown) {
        text.writeTo(project.out());
      }
    };
  }
}
