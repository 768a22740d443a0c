package org.filterchain.cli.commands;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.filterchain.cli.options.Arguments;
import org.filterchain.cli.options.Flag;
import org.filterchain.cli.options.UsageException;
import org.filterchain.messages.FileNames;
import org.filterchain.messages.Reasons;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Summary;
import org.filterchain.tasks.Tasks;
import org.filterchain.tasks.git.GitChoice;
import org.filterchain.text.Block;

/** {@code edit}: changes a repository's files in place. */
public final class EditCommand {
  private final CommandRun run;
  private final Arguments arguments;

  public EditCommand(CommandRun run) {
    this.run = run;
    this.arguments = run.arguments;
  }

  public void run() throws IOException {
    List<String> operands = arguments.operands(0, Integer.MAX_VALUE);
    if (operands.contains("-")) {
      throw arguments.usage(
          "standard input cannot be edited: apply filters it, and "
              + Flag.FILES_FROM
              + " - reads names from it");
    }
    Tasks tasks = run.tasks(run.chain());
    List<Path> paths = new ArrayList<>(operands.stream().map(Path::of).toList());
    Optional<String> list = arguments.one(Flag.FILES_FROM);
    if (list.isPresent()) {
      paths.addAll(chosen(read(list.get())));
    } else if (paths.isEmpty()) {
      paths.add(Path.of(""));
    }
    Summary summary = tasks.edit(paths.stream().map(this::tree).toList());
    if (arguments.has(Flag.CHECK) && summary.written() + summary.unchanged() == 0) {
      throw new UsageException(
          Flag.CHECK + " found no text file to look at: correct the paths or the patterns");
    }
    if (!run.isDryRun()) {
      run.progress.warn(summary.toString());
    }
  }

  private FileTree tree(Path path) {
    FileTree tree = run.tree(path).with(FileTree.Option.GIT_PATTERNS);
    return arguments.has(Flag.NO_IGNORE) ? tree : tree.with(FileTree.Option.GIT_IGNORE);
  }

  private byte[] read(String list) throws IOException {
    try (InputStream in =
        list.equals("-") ? run.terminal.in() : Files.newInputStream(Path.of(list))) {
      // On a pipe, readAllBytes fails in Java 17.
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      in.transferTo(all);
      return all.toByteArray();
    } catch (IOException e) {
      throw new UsageException(
          Flag.FILES_FROM + " " + list + ": it cannot be read: " + Reasons.describe(e), e);
    }
  }

  /** A list comes from a program, which knows nothing of the includes and the excludes. */
  private List<Path> chosen(byte[] list) {
    GitChoice choice =
        new GitChoice(arguments.all(Flag.INCLUDE), arguments.all(Flag.EXCLUDE), false);
    String text = Block.wrap(list, 0, list.length).toString();
    List<Path> paths = new ArrayList<>();
    for (String name : text.split(text.contains("\0") ? "\0" : "\r?\n", -1)) {
      Path path = FileNames.pathOf(name);
      List<String> names =
          List.of(
              FileNames.exact(path.normalize())
                  .split(File.separatorChar == '/' ? "/" : "[/\\\\]", -1));
      if (!name.isEmpty()
          && (choice.selects(names, false)
              || (Files.isDirectory(path) && !choice.excludes(names, true)))) {
        paths.add(path);
      }
    }
    return paths;
  }
}
