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

/**
 * Git's configuration for one repository: the system, global and local files with their includes,
 * and the settings in the environment.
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

  /** Bounds the work for files that include each other several times. */
  private static final int MAX_FILES = 1000;

  /**
   * Matches a setting that {@code git -c} passes on: {@code 'key'='value'} or {@code 'key=value'}.
   */
  private static final Pattern PARAMETER = Pattern.compile("(?:'[^']*+'|\\\\.|=)++");

  static final String EXCLUDES_FILE = "core.excludesfile";

  private final GitFolder folder;
  private final GitEnvironment environment;
  private final Map<String, String> values = new HashMap<>();
  private boolean knowsExcludesFile = true;
  private int filesRead;

  /**
   * Where a setting comes from.
   *
   * @param isCertain false below an {@code includeIf} whose condition cannot be evaluated
   */
  private record Origin(Path file, int depth, boolean isCertain) {}

  GitConfig(GitFolder folder, GitEnvironment environment) {
    this.folder = folder;
    this.environment = environment;
    Path local = folder.common().resolve("config");
    List<Optional<Path>> files = new ArrayList<>();
    if (!environment.isTrue("GIT_CONFIG_NOSYSTEM")) {
      files.add(
          environment.path("GIT_CONFIG_SYSTEM").or(() -> resolvePath("/etc/gitconfig", local)));
    }
    if (environment.variables().containsKey("GIT_CONFIG_GLOBAL")) {
      files.add(environment.path("GIT_CONFIG_GLOBAL"));
    } else {
      files.add(userConfigFile("config"));
      files.add(resolvePath("~/.gitconfig", local));
    }
    files.add(Optional.of(local));
    files.add(Optional.of(folder.path().resolve("config.worktree")));
    files.forEach(file -> file.ifPresent(path -> read(new Origin(path, 0, /* isCertain= */ true))));
    readEnvironment(new Origin(local, 0, /* isCertain= */ true));
    if (Files.exists(local) && !Files.isReadable(local)) {
      knowsExcludesFile = false;
    }
  }

  static boolean isTrue(String value) {
    return value.matches("(?i)true|yes|on|0*[1-9]\\d*");
  }

  /**
   * Returns the last value of a key such as {@code core.ignorecase}, which must be in lower case.
   */
  Optional<String> get(String name) {
    return Optional.ofNullable(values.get(name));
  }

  boolean isSet(String name) {
    return get(name).filter(GitConfig::isTrue).isPresent();
  }

  /** Returns false if git may use another excludes file than the one that this has found. */
  boolean knowsExcludesFile() {
    return knowsExcludesFile && get(EXCLUDES_FILE).filter(GitConfig::needsGitToResolve).isEmpty();
  }

  /** Returns a file in {@code $XDG_CONFIG_HOME/git}, which defaults to {@code ~/.config/git}. */
  Optional<Path> userConfigFile(String name) {
    return resolvePath(
        environment.variable("XDG_CONFIG_HOME").orElse("~/.config") + "/git/" + name,
        folder.path());
  }

  /** Resolves a path as git does; empty if that is not possible. */
  Optional<Path> resolvePath(String written, Path base) {
    Optional<String> expanded =
        written.startsWith("~/")
            ? environment.home().map(home -> home + written.substring(1))
            : Optional.of(written).filter(path -> !needsGitToResolve(path));
    return expanded.flatMap(path -> GitEnvironment.resolve(base, path));
  }

  /** Java cannot find another user's home folder, or the folder in which git is installed. */
  private static boolean needsGitToResolve(String path) {
    return path.matches("(?s)~[^/].*|%\\(prefix\\)/.*");
  }

  private void read(Origin origin) {
    if (origin.depth() > MAX_INCLUDE_DEPTH
        || !Files.isRegularFile(origin.file())
        || ++filesRead > MAX_FILES) {
      return;
    }
    String text;
    try {
      text = new String(Files.readAllBytes(origin.file()), UTF_8);
    } catch (IOException e) {
      // Git also goes on without a file that belongs to another user.
      return;
    }
    String section = "";
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      if (token.group("section") != null) {
        String subsection = token.group("subsection");
        section =
            token.group("section")
                + (subsection == null ? "" : "." + subsection.replaceAll("\\\\(.)", "$1"));
      } else if (token.group("key") != null) {
        String value = token.group("value");
        set(
            section + "." + token.group("key"),
            value == null ? "true" : unquoted(value.strip()),
            origin);
      }
    }
  }

  private void readEnvironment(Origin origin) {
    int count =
        environment
            .variable("GIT_CONFIG_COUNT")
            .filter(text -> text.matches("\\d{1,4}"))
            .map(Integer::parseInt)
            .orElse(0);
    for (int i = 0; i < count; i++) {
      String value = environment.variable("GIT_CONFIG_VALUE_" + i).orElse("");
      environment.variable("GIT_CONFIG_KEY_" + i).ifPresent(key -> set(key, value, origin));
    }
    Matcher parameter = PARAMETER.matcher(environment.variable("GIT_CONFIG_PARAMETERS").orElse(""));
    while (parameter.find()) {
      String[] setting = parameter.group().replaceAll("'([^']*)'|\\\\(.)", "$1$2").split("=", 2);
      set(setting[0], setting.length > 1 ? setting[1] : "true", origin);
    }
  }

  /** Applies one setting, whose name is {@code section.key} or {@code section.subsection.key}. */
  private void set(String name, String value, Origin origin) {
    String folded = name.toLowerCase(Locale.ROOT);
    if (folded.equals("include.path")) {
      include(value, origin, /* isCertain= */ true);
    } else if (folded.matches("(?s)includeif\\..+\\.path")) {
      String condition = name.substring(name.indexOf('.') + 1, name.lastIndexOf('.'));
      Optional<Boolean> holds =
          new IncludeCondition(folder, environment).holds(condition, origin.file());
      if (holds.orElse(true)) {
        include(value, origin, holds.isPresent());
      }
    } else {
      if (origin.isCertain()) {
        values.put(folded, value);
      }
      if (folded.equals(EXCLUDES_FILE)) {
        knowsExcludesFile = origin.isCertain();
      }
    }
  }

  private void include(String path, Origin origin, boolean isCertain) {
    if (needsGitToResolve(path)) {
      knowsExcludesFile = false;
    }
    resolvePath(path, requireNonNull(origin.file().toAbsolutePath().getParent()))
        .ifPresent(
            file -> read(new Origin(file, origin.depth() + 1, origin.isCertain() && isCertain)));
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
}
