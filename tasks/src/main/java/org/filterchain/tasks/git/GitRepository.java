package org.filterchain.tasks.git;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One git working tree. Its configuration and its index are read when they are first needed. */
final class GitRepository {
  private static final int SHA1_BYTES = 20;
  private static final int SHA256_BYTES = 32;

  final Path root;
  final GitFolder folder;
  private final Path indexFile;
  private final GitRepositories owner;
  private @Nullable GitConfig config;
  private @Nullable GitIndex index;
  private @Nullable Boolean isSparse;
  private boolean indexIsDamaged;

  GitRepository(Path root, GitFolder folder, Path indexFile, GitRepositories owner) {
    this.root = root;
    this.folder = folder;
    this.indexFile = indexFile;
    this.owner = owner;
  }

  GitConfig config() {
    if (config == null) {
      config = new GitConfig(folder, owner.environment);
    }
    return config;
  }

  boolean ignoresCase() {
    return config().isSet("core.ignorecase");
  }

  /**
   * Returns the user's own file of patterns: the one that a key names, or else the one of this name
   * in git's configuration folder.
   */
  Optional<Path> userFile(String key, String defaultName) {
    Optional<String> named = config().get(key);
    return named.isPresent()
        ? config().resolvePath(named.get(), root)
        : config().userConfigFile(defaultName);
  }

  /** Returns whether the index contains a path or, for a folder, anything below it. */
  boolean tracks(String path, boolean isFolder) throws IOException {
    return index().tracks(path, isFolder);
  }

  /** Returns whether git may have a path in its index that a sparse checkout keeps off the disk. */
  boolean mayLeaveOut(String path) throws IOException {
    if (isSparse == null) {
      isSparse = config().isSet("core.sparsecheckout") || GitIndex.hasExtendedFlags(indexFile);
    }
    return isSparse && (index().leavesOut(path) || indexIsDamaged);
  }

  private GitIndex index() throws IOException {
    if (index == null) {
      boolean isSha256 = config().get("extensions.objectformat").equals(Optional.of("sha256"));
      Optional<GitIndex> read =
          GitIndex.read(indexFile, folder.path(), isSha256 ? SHA256_BYTES : SHA1_BYTES);
      index = read.orElse(GitIndex.EMPTY);
      indexIsDamaged = read.isEmpty();
      if (indexIsDamaged) {
        owner.warnOnce(
            indexFile, "it is damaged or in an unknown format, so no file counts as tracked");
      }
    }
    return index;
  }
}
