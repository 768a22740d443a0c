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
import org.filterchain.Chain;
import org.filterchain.cli.options.Arguments;
import org.filterchain.cli.options.Flag;
import org.filterchain.cli.options.FlagGroup;
import org.filterchain.cli.options.Flags;
import org.filterchain.cli.options.Usage;
import org.filterchain.cli.options.UsageException;
import org.filterchain.cli.options.ValueType;
import org.filterchain.cli.run.CommandRun;
import org.filterchain.frontend.globs.GitPathSelector;
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.FileNames;
import org.filterchain.tasks.FileTree;
import org.filterchain.tasks.Summary;
import org.filterchain.text.Block;

/** {@code edit}: changes a repository's files in place, and selects them by git's rules. */
final class EditCommand implements Subcommand {
  private static final Flag FILES_FROM =
      Flag.of(
          "files-from",
          "FILE",
          ValueType.PATH,
          "Read the paths to edit from a file, or with - from standard input. Newlines or NULs"
              + " separate them.");

  static final Flag ONE_REPOSITORY =
      Flag.of("one-repository", "Skip submodules, nested clones and other worktrees.");

  private static final String ALWAYS_IN_PLACE = "It always edits in place.";

  @Override
  public Usage usage() {
    return Usage.of(
            "edit",
            "Change files in place, except those that git ignores. The default PATH is the working"
                + " folder.")
        .withChainAnd("[PATH...]")
        .withExample("--include '*.java' 'replacestring javax.inject jakarta.inject'")
        .withOptions(
            FlagGroup.main(
                Flags.INCLUDE.describedAs(
                    "Edit only the files that match a glob in .gitignore syntax: '*.java' matches"
                        + " at any depth, and '/src' only at the top. Repeatable."),
                Flags.EXCLUDE.describedAs(
                    "Skip the files and folders that match a glob in .gitignore syntax."
                        + " Repeatable."),
                Flags.DIFF,
                Flags.CHECK,
                Flags.MUST_CHANGE,
                Flags.FILE),
            new FlagGroup(
                "Which files", FILES_FROM, ONE_REPOSITORY, Flags.NO_IGNORE, Flags.FOLLOW_LINKS),
            Flags.VALUE_OPTIONS,
            Flags.ENCODING_OPTIONS,
            Flags.LIMIT_OPTIONS)
        .withHint("-i", ALWAYS_IN_PLACE)
        .withHint("--in-place", ALWAYS_IN_PLACE)
        .withHint(
            Flags.NO_DEFAULT_EXCLUDES.toString(), Flags.NO_IGNORE + " takes what git ignores.");
  }

  @Override
  public void execute(CommandRun run) throws IOException {
    Arguments arguments = run.arguments();
    List<String> operands = arguments.operands();
    if (operands.contains("-")) {
      throw arguments.usageError(
          "standard input cannot be edited: apply filters it, and "
              + FILES_FROM
              + " - reads names from it");
    }
    Chain chain = run.chain();
    Optional<String> list = arguments.one(FILES_FROM);
    List<Path> named =
        operands.isEmpty() && list.isEmpty()
            ? List.of(Path.of(""))
            : operands.stream().map(Path::of).toList();
    List<Path> listed =
        list.isPresent() ? selectedPaths(readList(run, list.get()), arguments) : List.of();
    List<Path> ownFiles = new ArrayList<>(run.filesOf(chain));
    list.filter(name -> !name.equals("-")).map(Path::of).ifPresent(ownFiles::add);
    List<FileTree> trees = new ArrayList<>();
    named.forEach(path -> trees.add(gitTree(run, path).except(ownFiles)));
    listed.forEach(
        path -> trees.add(gitTree(run, path).except(ownFiles).with(FileTree.Option.LISTED)));
    if (!arguments.has(ONE_REPOSITORY)) {
      run.progress().onWritten(new OtherRepositoryWarning(run, named));
    }
    Summary summary = run.tasks(chain).edit(trees);
    // A commit hook's list often has nothing to check. Anywhere else that is a mistake.
    if (arguments.has(Flags.CHECK)
        && list.isEmpty()
        && summary.written() + summary.unchanged() == 0) {
      throw new UsageException(
          Flags.CHECK + " found no text file to look at: correct the paths or the patterns");
    }
    run.report(summary);
  }

  private static FileTree gitTree(CommandRun run, Path root) {
    FileTree tree = run.tree(root).with(FileTree.Option.GIT_PATTERNS);
    if (run.arguments().has(ONE_REPOSITORY)) {
      tree = tree.with(FileTree.Option.ONE_REPOSITORY);
    }
    return run.arguments().has(Flags.NO_IGNORE) ? tree : tree.with(FileTree.Option.GIT_IGNORE);
  }

  private static byte[] readList(CommandRun run, String list) throws IOException {
    try (InputStream in =
        list.equals("-") ? run.terminal().in() : Files.newInputStream(Path.of(list))) {
      // On a pipe, readAllBytes fails in Java 17.
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      in.transferTo(all);
      return all.toByteArray();
    } catch (IOException e) {
      throw new UsageException(
          FILES_FROM + " " + list + ": it cannot be read: " + FailureMessages.describe(e), e);
    }
  }

  /**
   * Unlike operands, listed paths come from a program, so the includes and excludes still apply.
   */
  private static List<Path> selectedPaths(byte[] list, Arguments arguments) {
    GitPathSelector globs =
        new GitPathSelector(arguments.all(Flags.INCLUDE), arguments.all(Flags.EXCLUDE), false);
    String text = Block.wrap(list, 0, list.length).toString();
    List<Path> paths = new ArrayList<>();
    for (String name : text.split(text.contains("\0") ? "\0" : "\r?\n", -1)) {
      Path path = FileNames.pathOf(name);
      List<String> segments =
          List.of(
              FileNames.lossless(path.normalize())
                  .split(File.separatorChar == '/' ? "/" : "[/\\\\]", -1));
      if (!name.isEmpty()
          && (globs.selects(segments, false)
              || (Files.isDirectory(path) && !globs.excludes(segments, true)))) {
        paths.add(path);
      }
    }
    return paths;
  }
}
