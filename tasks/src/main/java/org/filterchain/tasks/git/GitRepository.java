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

/** One working tree's settings, the patterns that hold in all of it, and what it tracks. */
final class GitRepository {
  private final Path root;

  /** A linked working tree has its own index, and shares all else. */
  private final Path own;

  private final Path common;
  private final GitConfig config;
  private @Nullable NavigableSet<String> tracked;

  GitRepository(Path root, Map<String, String> environment) throws IOException {
    this.root = root;
    Path git = root.resolve(Ignored.GIT);
    own = pointedTo(git, "gitdir: ", git);
    common = pointedTo(own.resolve("commondir"), "", own);
    config = new GitConfig(own, common, environment);
  }

  private static Path pointedTo(Path file, String prefix, Path otherwise) throws IOException {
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

  Ignored.@Nullable Rules rules() throws IOException {
    Optional<Path> users =
        config
            .get("core.excludesfile")
            .map(name -> config.path(name, root))
            .or(() -> config.usersFile("ignore"));
    Ignored.Rules rules = null;
    for (Path file :
        Stream.concat(users.stream(), Stream.of(common.resolve("info/exclude"))).toList()) {
      if (Files.isRegularFile(file)) {
        rules =
            new Ignored.Rules(
                GitPatterns.ofFile(Files.readAllBytes(file), ignoresCase()), 0, rules);
      }
    }
    return rules;
  }

  /** Returns whether the index has a path, or for a folder something below it. */
  boolean tracks(String path, boolean isFolder) throws IOException {
    if (path.equals(Ignored.GIT)) {
      return false;
    }
    if (tracked == null) {
      int hashLength =
          config.get("extensions.objectformat").equals(Optional.of("sha256")) ? 32 : 20;
      tracked = GitIndex.paths(own.resolve("index"), hashLength);
    }
    return tracked.contains(path)
        || (isFolder && requireNonNullElse(tracked.ceiling(path + "/"), "").startsWith(path + "/"));
  }
}
