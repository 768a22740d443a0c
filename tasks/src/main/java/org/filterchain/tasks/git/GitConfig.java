package org.filterchain.tasks.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.frontend.globs.GitPatterns;
import org.filterchain.frontend.globs.Glob;

/**
 * Git's configuration for one repository: the system, global and local files, with their includes.
 */
final class GitConfig {
  /** Matches a section header, a key with its raw value, or a comment. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\[(?<section>[\\w.-]++)(?:\\s++\"(?<subsection>(?:[^\"\\\\\n"
              + "]|\\\\.)*+)\")?]|(?<key>[A-Za-z][\\w-]*+)[ \t]*+(?:=(?<value>(?:[^\"\\\\\n"
              + "#;]++|\\\\\r"
              + "?+.|\"(?:[^\"\\\\\n"
              + "]++|\\\\\r"
              + "?+.)*+\")*+))?|[#;][^\n"
              + "]*+",
          Pattern.DOTALL);

  private static final int MAX_INCLUDE_DEPTH = 10;

  private final Path gitFolder;
  private final Map<String, String> environment;
  private final Map<String, String> values = new HashMap<>();

  GitConfig(Path gitFolder, Path commonFolder, Map<String, String> environment) throws IOException {
    this.gitFolder = gitFolder;
    this.environment = environment;
    List<Path> files = new ArrayList<>();
    if (variable("GIT_CONFIG_NOSYSTEM").filter(value -> !value.matches("0|false")).isEmpty()) {
      files.add(gitFolder.resolve(variable("GIT_CONFIG_SYSTEM").orElse("/etc/gitconfig")));
    }
    variable("GIT_CONFIG_GLOBAL")
        .ifPresentOrElse(
            name -> files.add(gitFolder.getFileSystem().getPath(name)),
            () -> {
              userConfigFile("config").ifPresent(files::add);
              files.add(resolvePath("~/.gitconfig", gitFolder));
            });
    files.addAll(List.of(commonFolder.resolve("config"), gitFolder.resolve("config.worktree")));
    for (Path file : files) {
      read(file, 0);
    }
  }

  /**
   * Returns the last value of a key such as {@code core.ignorecase}, which must be in lower case.
   */
  Optional<String> get(String name) {
    return Optional.ofNullable(values.get(name));
  }

  /** Returns a file in {@code $XDG_CONFIG_HOME/git}, which defaults to {@code ~/.config/git}. */
  Optional<Path> userConfigFile(String name) {
    return variable("XDG_CONFIG_HOME")
        .or(() -> home().map(home -> home + "/.config"))
        .map(folder -> gitFolder.resolve(folder + "/git/" + name));
  }

  Path resolvePath(String written, Path base) {
    return base.resolve(expandHome(written));
  }

  private String expandHome(String written) {
    return written.startsWith("~/") ? home().orElse("~") + written.substring(1) : written;
  }

  private Optional<String> home() {
    return variable("HOME").or(() -> variable("USERPROFILE"));
  }

  private Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
  }

  private void read(Path file, int depth) throws IOException {
    if (depth > MAX_INCLUDE_DEPTH || !Files.isRegularFile(file) || !Files.isReadable(file)) {
      return;
    }
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    String section = "";
    String subsection = null;
    for (Matcher token = TOKEN.matcher(new String(Files.readAllBytes(file), UTF_8));
        token.find(); ) {
      if (token.group("section") != null) {
        section = token.group("section");
        subsection = token.group("subsection");
      } else if (token.group("key") != null) {
        String name = (section + "." + token.group("key")).toLowerCase(Locale.ROOT);
        String value =
            token.group("value") == null ? "true" : unquoted(token.group("value").strip());
        if (subsection == null
            ? name.equals("include.path")
            : name.equals("includeif.path") && conditionHolds(subsection, folder)) {
          read(resolvePath(value, folder), depth + 1);
        } else if (subsection == null) {
          values.put(name, value);
        }
      }
    }
  }

  private static String unquoted(String written) {
    StringBuilder value = new StringBuilder();
    String joined = written.replace("\\\r\n", "").replace("\\\n", "");
    for (int at = 0; at < joined.length(); at++) {
      if (joined.charAt(at) == '\\' && at + 1 < joined.length()) {
        value.append(joined.charAt(++at));
      } else if (joined.charAt(at) != '"') {
        value.append(joined.charAt(at));
      }
    }
    return value.toString();
  }

  /**
   * Evaluates an {@code includeIf} condition. Only {@code gitdir} is supported; others are false.
   */
  private boolean conditionHolds(String condition, Path folder) {
    if (!condition.startsWith("gitdir:") && !condition.startsWith("gitdir/i:")) {
      return false;
    }
    String written = expandHome(condition.substring(condition.indexOf(':') + 1));
    String rooted = written;
    if (written.startsWith("./")) {
      rooted = folder + written.substring(1);
    } else if (!written.startsWith("/")) {
      rooted = "**/" + written;
    }
    List<String> names =
        Glob.names(gitFolder.normalize()).stream().map(GitPatterns::bytesOf).toList();
    return GitPatterns.of(
            List.of(rooted.endsWith("/") ? rooted + "**" : rooted),
            condition.startsWith("gitdir/i:"))
        .lastMatch(names, /* isFolder= */ true)
        .orElse(false);
  }
}
