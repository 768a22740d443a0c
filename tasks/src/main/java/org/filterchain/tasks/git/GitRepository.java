package org.filterchain.tasks.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.stream.Stream;
import org.filterchain.frontend.globs.GitPatterns;
import org.jspecify.annotations.Nullable;

/** One git working tree: its configuration, its global ignore patterns and its tracked paths. */
final class GitRepository {
  private static final int SHA1_BYTES = 20;
  private static final int SHA256_BYTES = 32;
  private final Path root;

  /**
   * Holds this working tree's index. A linked worktree has a folder of its own for that, and shares
   * the rest through {@link #commonFolder}.
   */
  private final Path gitFolder;

  private final Path commonFolder;
  private final GitConfig config;
  private @Nullable NavigableSet<String> tracked;

  GitRepository(Path root, Map<String, String> environment) throws IOException {
    this.root = root;
    Path git = root.resolve(GitIgnoreMatcher.GIT);
    gitFolder = followPointerFile(git, "gitdir: ", git);
    commonFolder = followPointerFile(gitFolder.resolve("commondir"), "", gitFolder);
    config = new GitConfig(gitFolder, commonFolder, environment);
  }

  private static Path followPointerFile(Path file, String prefix, Path otherwise)
      throws IOException {
    String text =
        Files.isRegularFile(file) ? new String(Files.readAllBytes(file), UTF_8).strip() : "";
    return text.isEmpty() || !text.startsWith(prefix)
        ? otherwise
        : file.resolveSibling(text.substring(prefix.length()));
  }

  boolean ignoresCase() {
    return config
        .get("core.ignorecase")
        .filter(value -> value.matches("(?i)true|yes|on|1"))
        .isPresent();
  }

  GitIgnoreMatcher.@Nullable Rules rules() throws IOException {
    Optional<Path> userExcludes =
        config
            .get("core.excludesfile")
            .map(name -> config.resolvePath(name, root))
            .or(() -> config.userConfigFile("ignore"));
    GitIgnoreMatcher.Rules rules = null;
    for (Path file :
        Stream.concat(userExcludes.stream(), Stream.of(commonFolder.resolve("info/exclude")))
            .toList()) {
      if (Files.isRegularFile(file)) {
        rules =
            new GitIgnoreMatcher.Rules(
                GitPatterns.ofFile(Files.readAllBytes(file), ignoresCase()), 0, rules);
      }
    }
    return rules;
  }

  /** Returns whether the index contains a path or, for a folder, anything below it. */
  boolean tracks(String path, boolean isFolder) throws IOException {
    if (path.equals(GitIgnoreMatcher.GIT)) {
      return false;
    }
    if (tracked == null) {
      int hashLength =
          config.get("extensions.objectformat").equals(Optional.of("sha256"))
              ? SHA256_BYTES
              : SHA1_BYTES;
      tracked = GitIndex.paths(gitFolder.resolve("index"), hashLength);
    }
    return tracked.contains(path)
        || (isFolder && requireNonNullElse(tracked.ceiling(path + "/"), "").startsWith(path + "/"));
  }
}
