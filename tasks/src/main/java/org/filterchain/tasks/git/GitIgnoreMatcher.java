package org.filterchain.tasks.git;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.filterchain.frontend.globs.GitPatterns;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.tasks.paths.FileProblems;
import org.jspecify.annotations.Nullable;

/**
 * Determines which paths git ignores; those in {@code .git} count as ignored too. Each path follows
 * the rules of the nearest enclosing repository. Where some of those rules cannot be read, every
 * path that git does not track counts as ignored, with a warning.
 */
public final class GitIgnoreMatcher {
  private static final String FILE_NAME = ".gitignore";

  private final GitRepositories repositories;
  private final @Nullable Path outsideTop;
  private final Map<Path, FolderState> folders = new HashMap<>();

  /**
   * The patterns of one ignore file, linked to those of lower precedence.
   *
   * @param depth how many levels below the repository's root the patterns are anchored
   * @param outer the rules to try if none of these patterns matches
   */
  private record Rules(GitPatterns patterns, int depth, @Nullable Rules outer) {}

  /**
   * What applies in one folder.
   *
   * @param names the components of its path below the repository's root
   * @param missingRules the warning to give if git has rules here that cannot be read
   */
  private record FolderState(
      @Nullable GitRepository repository,
      List<String> names,
      @Nullable Rules rules,
      boolean isIgnored,
      @Nullable Problem missingRules) {}

  GitIgnoreMatcher(GitRepositories repositories, @Nullable Path outsideTop) {
    this.repositories = repositories;
    this.outsideTop = outsideTop;
  }

  /** Returns whether a real path is ignored. A tracked path never is, whatever the patterns say. */
  public boolean isIgnored(Path path, boolean isFolder) throws IOException {
    Path parent = path.getParent();
    if (parent == null) {
      return false;
    }
    FolderState folder = stateOf(parent);
    List<String> names = namesOf(folder, path);
    boolean matches = matches(folder, names, isFolder);
    if ((!matches && folder.missingRules() == null)
        || (folder.repository() != null
            && folder.repository().tracks(String.join("/", names), isFolder))) {
      return false;
    }
    if (!matches && folder.missingRules() != null) {
      repositories.warnOnce(folder.missingRules());
    }
    return true;
  }

  /**
   * Returns whether all of a folder's content is ignored: the folder is ignored, holds nothing
   * tracked, and is not itself a repository.
   */
  public boolean hidesAllOf(Path folder) throws IOException {
    return stateOf(folder).isIgnored() && isIgnored(folder, /* isFolder= */ true);
  }

  private static boolean matches(FolderState parent, List<String> names, boolean isFolder) {
    if (parent.isIgnored() || names.get(names.size() - 1).equals(GitFolder.DOT_GIT)) {
      return true;
    }
    for (Rules rules = parent.rules(); rules != null; rules = rules.outer()) {
      Optional<Boolean> lastMatch =
          rules.patterns().lastMatch(names.subList(rules.depth(), names.size()), isFolder);
      if (lastMatch.isPresent()) {
        return lastMatch.get();
      }
    }
    return false;
  }

  private static List<String> namesOf(FolderState parent, Path path) {
    List<String> names = new ArrayList<>(parent.names());
    names.add(bytesOfName(requireNonNull(path.getFileName())));
    return names;
  }

  /** Returns the components of a relative path, in the form that patterns are matched with. */
  static List<String> bytesOf(Path path) {
    List<String> names = new ArrayList<>();
    path.forEach(name -> names.add(bytesOfName(name)));
    return names;
  }

  private static String bytesOfName(Path name) {
    return GitPatterns.bytesOf(
        FileNames.isDecodable(name) ? name.toString() : FileNames.lossless(name));
  }

  private FolderState stateOf(Path path) throws IOException {
    FolderState known = folders.get(path);
    if (known == null) {
      known = withOwnRules(inheritedState(path), path);
      folders.put(path, known);
    }
    return known;
  }

  private FolderState inheritedState(Path path) throws IOException {
    GitRepository repository = repositories.repositoryOf(path);
    if (repository != null && repository.root.equals(path)) {
      return stateAtRoot(repository);
    }
    Path above = path.getParent();
    if (above == null
        || (repository == null && (outsideTop == null || !above.startsWith(outsideTop)))) {
      return new FolderState(null, List.of(), null, /* isIgnored= */ false, null);
    }
    FolderState parent = stateOf(above);
    List<String> names = namesOf(parent, path);
    boolean isIgnored = matches(parent, names, /* isFolder= */ true);
    return new FolderState(repository, names, parent.rules(), isIgnored, parent.missingRules());
  }

  private static FolderState stateAtRoot(GitRepository repository) throws IOException {
    List<Path> files = new ArrayList<>();
    repository.userFile(GitConfig.EXCLUDES_FILE, "ignore").ifPresent(files::add);
    files.add(repository.folder.common().resolve("info/exclude"));
    Rules rules = null;
    for (Path file : files) {
      if (Files.isRegularFile(file)) {
        rules =
            new Rules(
                GitPatterns.ofFile(Files.readAllBytes(file), repository.ignoresCase()), 0, rules);
      }
    }
    Problem missingRules =
        repository.config().knowsExcludesFile()
            ? null
            : onlyTracked(repository.root, "git's configuration may name more files to ignore");
    return new FolderState(repository, List.of(), rules, /* isIgnored= */ false, missingRules);
  }

  /**
   * Adds a folder's own {@code .gitignore}. Like git, this skips one that is a symlink or lies in
   * an ignored folder.
   */
  private FolderState withOwnRules(FolderState folder, Path path) throws IOException {
    GitRepository repository = folder.repository();
    if (folder.isIgnored()
        || (repository == null && (outsideTop == null || !path.startsWith(outsideTop)))) {
      return folder;
    }
    Path file = path.resolve(FILE_NAME);
    Rules rules = folder.rules();
    Problem missingRules = folder.missingRules();
    if (Files.isRegularFile(file) && !Files.isSymbolicLink(file)) {
      boolean ignoreCase = repository != null && repository.ignoresCase();
      rules =
          new Rules(
              GitPatterns.ofFile(Files.readAllBytes(file), ignoreCase),
              folder.names().size(),
              rules);
    } else if (repository != null && missingRules == null) {
      // A sparse index has one entry for a whole folder, and does not say what is in it.
      String prefix = folder.names().isEmpty() ? "" : String.join("/", folder.names()) + "/";
      if (repository.mayLeaveOut(prefix + FILE_NAME) || repository.mayLeaveOut(prefix)) {
        missingRules = onlyTracked(file, "a sparse checkout has left it out");
      }
    }
    return new FolderState(repository, folder.names(), rules, /* isIgnored= */ false, missingRules);
  }

  private static Problem onlyTracked(Path path, String cause) {
    return FileProblems.at(path, cause + ", so a file that git does not track is skipped")
        .with(Remedy.TAKE_IGNORED);
  }
}
