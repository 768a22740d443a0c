package org.filterchain.tasks.walk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.filterchain.frontend.globs.Glob;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.tasks.git.GitAttributeMatcher;
import org.filterchain.tasks.git.GitFolder;
import org.filterchain.tasks.git.GitIgnoreMatcher;
import org.filterchain.tasks.git.GitRepositories;
import org.filterchain.tasks.paths.FileProblems;
import org.filterchain.tasks.walk.TreeSpec.Rule;
import org.jspecify.annotations.Nullable;

/**
 * What one walk leaves out although its patterns select it: git's own folders, what git ignores,
 * other repositories and the spared files. All paths here are real paths, unless they are the root.
 */
final class SkipRules {
  static final String LINK_TO_SKIPPED = "the link leads to what is ignored or excluded";

  private final TreeSpec tree;
  private final PathSelector selector;
  private final WalkContext context;
  private final Set<Path> spared;

  /** Whether the tree does not follow git, but must not change a git folder either. */
  private final boolean avoidsGitFolders;

  /** Whether such a tree is in a git folder. Only the files that people edit are then taken. */
  private final boolean startsInGitFolder;

  /** Null if the tree does not follow git. */
  private final @Nullable Git git;

  /**
   * Git's rules for this tree.
   *
   * @param home the working tree to stay in, if there is any
   */
  private record Git(
      GitRepositories repositories,
      GitIgnoreMatcher ignored,
      GitAttributeMatcher attributes,
      Optional<Path> home) {}

  SkipRules(
      TreeSpec tree, PathSelector selector, Path realRoot, boolean isFolder, WalkContext context)
      throws IOException {
    this.tree = tree;
    this.selector = selector;
    this.context = context;
    spared = context.realPathsOf(tree.sparedFiles());
    avoidsGitFolders = !tree.followsGit() && tree.has(Rule.NO_GIT_FOLDERS);
    startsInGitFolder = avoidsGitFolders && isFolder && isInGitFolder(realRoot, isFolder);
    if (tree.followsGit()) {
      GitRepositories repositories = context.repositories(realRoot.getFileSystem());
      Path folder = folderOf(realRoot, isFolder);
      // A file has the rules that it would have in a walk of the working folder.
      Path workingFolder = repositories.workingFolder();
      Path top = !isFolder && folder.startsWith(workingFolder) ? workingFolder : folder;
      git =
          new Git(
              repositories,
              repositories.ignoreMatcher(top),
              repositories.attributeMatcher(top),
              repositories.homeOf(folder));
    } else {
      git = null;
    }
  }

  /** Returns whether the root is left out. The user is warned, unless that is to be expected. */
  boolean skipsRoot(Path realPath, boolean isFolder) throws IOException {
    boolean isListed = tree.has(Rule.LISTED_ROOT);
    if (isListed && (skipsListedLink(realPath, isFolder) || spared.contains(realPath))) {
      return true;
    }
    if (isGitsOwn(realPath, isFolder)
        && (isFolder || isListed || !GitFolder.isHandEdited(realPath))) {
      return warn(skipped("it is in git's own folder"));
    }
    if (startsInGitFolder) {
      warn(
          FileProblems.at(
              tree.root(), "git keeps its own files here: only its settings and hooks are edited"));
    }
    if (isInOtherRepository(realPath, isFolder)) {
      return isListed || warn(skipped("it belongs to another repository"));
    }
    return isFolder
        && git != null
        && tree.has(Rule.GIT_IGNORE)
        && git.ignored().hidesAllOf(realPath)
        && warn(skipped("git ignores it").with(Remedy.TAKE_IGNORED));
  }

  /**
   * A listed path has the rules for symlinks that it would have in a walk of the working folder.
   */
  private boolean skipsListedLink(Path target, boolean isFolder) throws IOException {
    Path workingFolder = context.repositories(target.getFileSystem()).workingFolder();
    boolean isLink = Files.isSymbolicLink(tree.root());
    if (isLink && tree.links() == TreeSpec.Links.NONE) {
      return true;
    }
    if (tree.links() != TreeSpec.Links.ALL
        && !target.startsWith(workingFolder)
        && (isLink || passesThrough(workingFolder))) {
      return warn(skipped("the link leads out of the working folder").with(Remedy.FOLLOW_LINKS));
    }
    return isLink && skipsTarget(workingFolder, target, isFolder) && warn(skipped(LINK_TO_SKIPPED));
  }

  /** Returns whether the root is written as a path below a folder, in any spelling of that. */
  private boolean passesThrough(Path realFolder) throws IOException {
    for (Path above = tree.root().toAbsolutePath().normalize();
        above != null;
        above = above.getParent()) {
      if (Files.exists(above) && Files.isSameFile(above, realFolder)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a file or a folder below the root is left out. */
  boolean skips(Path path, boolean isFolder) throws IOException {
    if (git == null) {
      return spared.contains(path)
          || (startsInGitFolder
              && !isFolder
              && isInGitFolder(path, isFolder)
              && !GitFolder.isHandEdited(path));
    }
    return spared.contains(path)
        || (tree.has(Rule.GIT_IGNORE) && git.ignored().isIgnored(path, isFolder))
        || isGitsOwn(path, isFolder)
        || isInOtherRepository(path, isFolder);
  }

  /** Returns whether a folder is a git folder that the default excludes have missed. */
  boolean isUnexpectedGitFolder(Path folder) {
    return avoidsGitFolders && GitFolder.isAt(folder);
  }

  /** Returns whether a symlink's target is left out. A symlink must not bypass the rules. */
  boolean skipsTarget(Path root, Path target, boolean isFolder) throws IOException {
    return skips(target, isFolder)
        || (avoidsGitFolders && isInGitFolder(target, isFolder))
        || (selector instanceof PathSelector.OfGit patterns
            && target.startsWith(root)
            && patterns.choice().excludes(Glob.names(root.relativize(target)), isFolder));
  }

  /** Returns whether git's attributes say that a file is binary. */
  boolean isDeclaredBinary(Path file) throws IOException {
    return git != null && git.attributes().isBinary(file);
  }

  private boolean isGitsOwn(Path path, boolean isFolder) {
    return git != null && (path.endsWith(GitFolder.DOT_GIT) || isInGitFolder(path, isFolder));
  }

  private boolean isInGitFolder(Path path, boolean isFolder) {
    return context.repositories(path.getFileSystem()).isInGitFolder(folderOf(path, isFolder));
  }

  private boolean isInOtherRepository(Path path, boolean isFolder) {
    return git != null
        && tree.has(Rule.ONE_REPOSITORY)
        && !git.repositories().workingTreeOf(folderOf(path, isFolder)).equals(git.home());
  }

  private static Path folderOf(Path path, boolean isFolder) {
    return isFolder ? path : requireNonNull(path.getParent());
  }

  private Problem skipped(String reason) {
    return FileProblems.at(tree.root(), "skipped: " + reason);
  }

  /** Gives a warning, and returns true. */
  private boolean warn(Problem problem) {
    context.warnings.accept(problem);
    return true;
  }
}
