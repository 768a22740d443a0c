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
import org.jspecify.annotations.Nullable;

/**
 * Determines which paths git ignores; those in {@code .git} count as ignored too. Each path follows
 * the rules of the nearest enclosing repository. Folders are cached, so use one instance for one
 * walk, on one thread.
 */
public final class GitIgnoreMatcher {
  /** The name of a repository's own folder. */
  public static final String GIT = ".git";

  private final @Nullable Path walkRoot;
  private final Map<String, String> environment;
  private final Map<Path, FolderState> folders = new HashMap<>();

  /**
   * The patterns of one ignore file, linked to those of lower precedence.
   *
   * @param depth how many levels below the repository's root the patterns are anchored
   * @param outer the rules to try if none of these patterns matches
   */
  record Rules(GitPatterns patterns, int depth, @Nullable Rules outer) {}

  /**
   * What applies in one folder.
   *
   * @param names the components of its path below the repository's root
   */
  private record FolderState(
      @Nullable GitRepository repository,
      List<String> names,
      @Nullable Rules rules,
      boolean isIgnored) {}

  /**
   * Creates the matcher for one walk.
   *
   * @param walkRoot a real path. Outside a repository, only the {@code .gitignore} files in and
   *     below this folder apply; if it is null, none do
   */
  public GitIgnoreMatcher(@Nullable Path walkRoot, Map<String, String> environment) {
    this.walkRoot = walkRoot;
    this.environment = environment;
  }

  /** Returns whether a real path is ignored. A tracked path never is, whatever the patterns say. */
  public boolean isIgnored(Path path, boolean isFolder) throws IOException {
    Path parent = path.getParent();
    if (parent == null) {
      return false;
    }
    FolderState folder = stateOf(parent);
    List<String> names = namesOf(folder, path);
    return matches(folder, names, isFolder)
        && (folder.repository() == null
            || !folder.repository().tracks(String.join("/", names), isFolder));
  }

  /**
   * Returns whether all of a folder's content is ignored: the folder is ignored, holds nothing
   * tracked, and is not itself a repository.
   */
  public boolean hidesAllOf(Path folder) throws IOException {
    return stateOf(folder).isIgnored() && isIgnored(folder, /* isFolder= */ true);
  }

  private static boolean matches(FolderState parent, List<String> names, boolean isFolder) {
    if (parent.isIgnored() || names.get(names.size() - 1).equals(GIT)) {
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
    Path name = requireNonNull(path.getFileName());
    names.add(
        GitPatterns.bytesOf(
            FileNames.isDecodable(name) ? name.toString() : FileNames.lossless(name)));
    return names;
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
    if (Files.exists(path.resolve(GIT))) {
      GitRepository repository = new GitRepository(path, environment);
      return new FolderState(repository, List.of(), repository.rules(), /* isIgnored= */ false);
    }
    if (path.getParent() == null) {
      return new FolderState(null, List.of(), null, /* isIgnored= */ false);
    }
    FolderState parent = stateOf(path.getParent());
    List<String> names = namesOf(parent, path);
    return new FolderState(
        parent.repository(), names, parent.rules(), matches(parent, names, /* isFolder= */ true));
  }

  /**
   * Adds a folder's own {@code .gitignore}. Like git, this skips one that is a symlink or lies in
   * an ignored folder.
   */
  private FolderState withOwnRules(FolderState folder, Path path) throws IOException {
    GitRepository repository = folder.repository();
    Path file = path.resolve(".gitignore");
    if (folder.isIgnored()
        || (repository == null && (walkRoot == null || !path.startsWith(walkRoot)))
        || !Files.isRegularFile(file)
        || Files.isSymbolicLink(file)) {
      return folder;
    }
    GitPatterns patterns =
        GitPatterns.ofFile(
            Files.readAllBytes(file), repository != null && repository.ignoresCase());
    return new FolderState(
        repository,
        folder.names(),
        new Rules(patterns, folder.names().size(), folder.rules()),
        /* isIgnored= */ false);
  }
}
