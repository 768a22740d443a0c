package org.filterchain.tasks.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.filterchain.frontend.globs.Glob;

/**
 * The folder in which git keeps a repository, usually named {@code .git}.
 *
 * @param path holds one working tree's HEAD and index
 * @param common holds what the linked worktrees share; otherwise the same as {@code path}
 */
public record GitFolder(Path path, Path common) {
  /** The usual name of the folder, and that of a file which points to it. */
  public static final String DOT_GIT = ".git";

  private static final int MAX_POINTER_BYTES = 8192;
  private static final Pattern HEAD = Pattern.compile("ref:\\s*refs/|\\p{XDigit}{40}");

  /** The files in a git folder that people edit. The others are git's database. */
  private static final Pattern HAND_EDITED =
      Pattern.compile(
          "(?s).*/(?:config(?:\\.worktree)?|description|[A-Z_]*MSG|git-rebase-todo|(?:hooks|info)/[^/]*)");

  /** Returns whether a folder is a git folder, whatever its name. */
  public static boolean isAt(Path folder) {
    return Files.exists(folder.resolve("HEAD"), NOFOLLOW_LINKS) && at(folder).isValid();
  }

  /** Returns whether a file in a git folder is one that people edit, such as a commit message. */
  public static boolean isHandEdited(Path file) {
    String path = "/" + String.join("/", Glob.names(file));
    return HAND_EDITED.matcher(path).matches()
        && !path.matches("(?s).*/refs/(heads|tags|remotes)/.*");
  }

  static GitFolder at(Path folder) {
    return new GitFolder(folder, followPointer(folder.resolve("commondir"), "").orElse(folder));
  }

  /** Returns the folder that a working tree's {@code .git} is or points to. It may not be valid. */
  static GitFolder ofWorkingTree(Path root) {
    Path dotGit = root.resolve(DOT_GIT);
    return at(followPointer(dotGit, "gitdir: ").orElse(dotGit));
  }

  /**
   * This is git's own test. An empty folder fails it, and so does the target of a stale pointer.
   */
  boolean isValid() {
    return (Files.isSymbolicLink(path.resolve("HEAD")) || HEAD.matcher(head()).lookingAt())
        && Files.isDirectory(common.resolve("objects"))
        && Files.isDirectory(common.resolve("refs"));
  }

  /** Returns the content of HEAD, or "" if it cannot be read. */
  String head() {
    return startOf(path.resolve("HEAD"));
  }

  private static Optional<Path> followPointer(Path file, String prefix) {
    String text = startOf(file);
    return text.isEmpty() || !text.startsWith(prefix)
        ? Optional.empty()
        : GitEnvironment.resolve(requireNonNull(file.getParent()), text.substring(prefix.length()))
            .map(GitEnvironment::realPath);
  }

  private static String startOf(Path file) {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(MAX_POINTER_BYTES), UTF_8).strip();
    } catch (IOException e) {
      // Git also takes a folder that it cannot read for no repository.
      return "";
    }
  }
}
