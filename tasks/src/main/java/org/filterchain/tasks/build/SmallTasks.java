package org.filterchain.tasks.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.filterchain.Text;
import org.filterchain.names.Causes;
import org.filterchain.names.FileNames;
import org.filterchain.types.Literals;
import org.filterchain.types.Node;

/** {@code echo} and {@code mkdir}. */
final class SmallTasks {
  private static final List<String> LEVELS =
      List.of("error", "warning", "warn", "info", "verbose", "debug");

  private SmallTasks() {}

  static Step echo(Node node, Project project) {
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
        text.writeTo(project.out);
      }
    };
  }

  static Step mkdir(Node node, Project project) {
    Path folder = node.allow("dir", "").requiredPath("dir");
    return () -> {
      try {
        if (project.tasks(node).dryRun().isEmpty() && !Files.isDirectory(folder)) {
          Files.createDirectories(folder);
        }
      } catch (IOException e) {
        throw Resources.failure(
            node, FileNames.shown(folder) + " cannot be created: " + Causes.describe(e));
      }
    };
  }
}
