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
 * Tells which paths are in {@code .git} or ignored by git. Each path goes by the repository that is
 * nearest above it. It remembers folders, so it serves one walk, and one thread.
 */
public final class Ignored {
  /** The name of a repository's own folder. */
  public static final String GIT = ".git";

  private final @Nullable Path top;
  private final Map<String, String> environment;
  private final Map<Path, Folder> folders = new HashMap<>();

  /**
   * The patterns of a folder some names below the repository's root, and those that they outrank.
   */
  record Rules(GitPatterns patterns, int depth, @Nullable Rules outer) {}

  /** The names lead from the repository's root to the folder. */
  private record Folder(
      @Nullable GitRepository repository,
      List<String> names,
      @Nullable Rules rules,
      boolean isIgnored) {}

  /**
   * Starts a walk.
   *
   * @param top a real path; outside a repository, only the files from there down are followed, or
   *     with null none
   */
  public Ignored(@Nullable Path top, Map<String, String> environment) {
    this.top = top;
    this.environment = environment;
  }

  /** Returns whether a real path is left out. What git tracks is not, whatever the patterns say. */
  public boolean hides(Path path, boolean isFolder) throws IOException {
    Path parent = path.getParent();
    if (parent == null) {
      return false;
    }
    Folder folder = folder(parent);
    List<String> names = below(folder, path);
    return matches(folder, names, isFolder)
        && (folder.repository() == null
            || !folder.repository().tracks(String.join("/", names), isFolder));
  }

  /** Returns whether a folder's whole content is left out, since it is hidden and no repository. */
  public boolean hidesAllOf(Path folder) throws IOException {
    return folder(folder).isIgnored() && hides(folder, true);
  }

  private static boolean matches(Folder parent, List<String> names, boolean isFolder) {
    if (parent.isIgnored() || names.get(names.size() - 1).equals(GIT)) {
      return true;
    }
    for (Rules rules = parent.rules(); rules != null; rules = rules.outer()) {
      Optional<Boolean> verdict =
          rules.patterns().verdict(names.subList(rules.depth(), names.size()), isFolder);
      if (verdict.isPresent()) {
        return verdict.get();
      }
    }
    return false;
  }

  private static List<String> below(Folder parent, Path path) {
    List<String> names = new ArrayList<>(parent.names());
    Path name = requireNonNull(path.getFileName());
    names.add(
        GitPatterns.bytesOf(FileNames.isText(name) ? name.toString() : FileNames.exact(name)));
    return names;
  }

  private Folder folder(Path path) throws IOException {
    Folder known = folders.get(path);
    if (known == null) {
      known = withOwnRules(inherited(path), path);
      folders.put(path, known);
    }
    return known;
  }

  private Folder inherited(Path path) throws IOException {
    if (Files.exists(path.resolve(GIT))) {
      GitRepository repository = new GitRepository(path, environment);
      return new Folder(repository, List.of(), repository.rules(), false);
    }
    if (path.getParent() == null) {
      return new Folder(null, List.of(), null, false);
    }
    Folder parent = folder(path.getParent());
    List<String> names = below(parent, path);
    return new Folder(parent.repository(), names, parent.rules(), matches(parent, names, true));
  }

  /** Git reads no file through a link, and none in a folder that it ignores. */
  private Folder withOwnRules(Folder folder, Path path) throws IOException {
    GitRepository repository = folder.repository();
    Path file = path.resolve(".gitignore");
    if (folder.isIgnored()
        || (repository == null && (top == null || !path.startsWith(top)))
        || !Files.isRegularFile(file)
        || Files.isSymbolicLink(file)) {
      return folder;
    }
    GitPatterns patterns =
        GitPatterns.ofFile(
            Files.readAllBytes(file), repository != null && repository.ignoresCase());
    return new Folder(
        repository,
        folder.names(),
        new Rules(patterns, folder.names().size(), folder.rules()),
        false);
  }
}
