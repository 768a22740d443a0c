package org.filterchain.tasks.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The base of the tests that compare with the real git, in a home folder of their own. */
abstract class GitTest {
  @TempDir Path folder;
  final Map<String, String> environment = new HashMap<>();
  final List<String> warnings = new ArrayList<>();

  @BeforeEach
  void isolate() throws IOException {
    folder = folder.toRealPath();
    assumeTrue(
        System.getProperty("sun.jnu.encoding").equals("UTF-8")
            && Files.isExecutable(Path.of("/usr/bin/git")));
    environment.put("HOME", Files.createDirectory(folder.resolve("home")).toString());
    environment.putAll(
        Map.of("GIT_CONFIG_NOSYSTEM", "1", "GIT_ATTR_NOSYSTEM", "1", "EMAIL", "a@example.org"));
    environment.putAll(Map.of("GIT_AUTHOR_NAME", "a", "GIT_COMMITTER_NAME", "a"));
  }

  GitRepositories repositories(Path workingFolder) {
    return new GitRepositories(
        environment, workingFolder, problem -> warnings.add(problem.toString()));
  }

  Set<String> notIgnored(Path root) throws IOException {
    GitIgnoreMatcher ignored = repositories(root).ignoreMatcher(root);
    Set<String> notIgnored = new TreeSet<>();
    Deque<Path> folders = new ArrayDeque<>(List.of(root));
    while (!folders.isEmpty()) {
      try (DirectoryStream<Path> children = Files.newDirectoryStream(folders.pop())) {
        for (Path child : children) {
          if (Files.isDirectory(child) && !ignored.isIgnored(child, true)) {
            folders.push(child);
          } else if (Files.isRegularFile(child) && !ignored.isIgnored(child, false)) {
            notIgnored.add(root.relativize(child).toString());
          }
        }
      }
    }
    return notIgnored;
  }

  Set<String> listedByGit(Path root) throws Exception {
    return Stream.of(git(root, "ls-files", "-zco", "--exclude-standard").split("\0"))
        .filter(name -> !name.isEmpty())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  String git(Path root, String... arguments) throws Exception {
    return run(root, Stream.concat(Stream.of("/usr/bin/git"), Stream.of(arguments)).toList());
  }

  String run(Path root, List<String> command) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(root.toFile()).redirectErrorStream(true);
    builder.environment().clear();
    builder.environment().putAll(environment);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
