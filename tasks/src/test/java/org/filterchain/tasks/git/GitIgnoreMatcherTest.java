package org.filterchain.tasks.git;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.filterchain.testing.Slow;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.junit.jupiter.api.Test;

/** Compares what is ignored with what the real git ignores. */
class GitIgnoreMatcherTest extends GitTest {
  private static final List<String> NAMES =
      List.of(
          "a", "b", "ab", "A", "a.log", ".b", "é", "a b", "b ", "#a", "!a", "a*", "[a]", "-", "]");
  private static final List<String> PATTERN_PIECES =
      List.of(
          "a",
          "b",
          "a",
          "b",
          "*",
          "*",
          "?",
          "??",
          ".log",
          "[ab]",
          "[!a]",
          "[^b]",
          "[a-c]",
          "[]-]",
          "[[:lower:]]",
          "[[:x:]]",
          "[a",
          "\\*",
          "\\[a]",
          "\\#",
          "\\!",
          "\\ ",
          " ",
          "é",
          "\\");

  private Random random = new Random(0);

  @Slow
  @Sweep
  @Test
  void ignoresTheSameFilesAsGitInRandomRepositories() throws Exception {
    int withIgnoredFiles = 0;
    int repositories = Sweeps.cases(60);
    for (int seed = 0; seed < repositories; seed++) {
      random = new Random(seed * 0x9E3779B97F4A7C15L);
      Path root = Files.createDirectory(folder.resolve("r" + seed));
      git(root, "init", "-q", "--object-format=" + (seed % 5 == 0 ? "sha256" : "sha1"));
      write(root.resolve(".git/info/exclude"), patterns());
      write(folder.resolve("home/.config/git/ignore"), patterns());
      List<String> files = new ArrayList<>();
      fill(root, "", files);
      files.removeIf(name -> random.nextInt(8) > 0);
      git(
          root,
          Stream.concat(
                  Stream.of("update-index", "--add", "--index-version", "" + (2 + seed % 3), "--"),
                  files.stream())
              .toArray(String[]::new));
      Set<String> expected = listedByGit(root);
      assertThat(notIgnored(root)).as("seed %d", seed).isEqualTo(expected);
      if (!git(root, "ls-files", "-oi", "--exclude-standard").isEmpty()) {
        withIgnoredFiles++;
      }
    }
    assertThat(withIgnoredFiles).isGreaterThan(repositories * 2 / 3);
  }

  @Test
  void theExcludesFileIsFoundThroughIncludesAndALinkedWorktreeSharesTheConfig() throws Exception {
    write(
        folder.resolve("home/.gitconfig"),
        "[user]\n"
            + "name = a\n"
            + "email = a@example.org\n"
            + "[core] excludesFile = ~/wrong ; old\n"
            + "[includeIf \"gitdir:work/\"]\n"
            + "\tpath = more\n"
            + "[includeIf \"gitdir:play/\"]\n"
            + "path = other\n");
    write(
        folder.resolve("home/more"),
        "# [core]\n[CORE]\n  excludesfile = \"~/my #\"ignore\n[core \"x\"]\nexcludesfile = no\n");
    write(folder.resolve("home/other"), "[core]\nexcludesfile = no\n");
    write(folder.resolve("home/my #ignore"), "*.log\n");
    Path main = Files.createDirectory(folder.resolve("work"));
    git(main, "init", "-q");
    git(main, "config", "core.ignoreCase", "true");
    git(main, "commit", "-q", "--allow-empty", "-m", "a");
    git(main, "worktree", "add", "-q", "../linked");
    write(main.resolve(".git/info/exclude"), "b\n");
    for (Path root : List.of(main, folder.resolve("linked"))) {
      for (String name : List.of("a.LOG", "b", "c")) {
        write(root.resolve(name), "");
      }
      assertThat(notIgnored(root)).isEqualTo(listedByGit(root)).containsExactly("c");
    }
  }

  private void fill(Path root, String below, List<String> files) throws IOException {
    if (random.nextInt(3) > 0) {
      write(root.resolve(below + ".gitignore"), patterns());
    }
    for (String name : random.ints(5, 0, NAMES.size()).distinct().mapToObj(NAMES::get).toList()) {
      if (below.split("/").length < 3 && random.nextInt(3) == 0) {
        fill(root, below + name + "/", files);
      } else {
        write(root.resolve(below + name), "");
        files.add(below + name);
      }
    }
  }

  private String patterns() {
    StringBuilder text = new StringBuilder(oneOf("", "", "", "\uFEFF"));
    for (int i = random.nextInt(6); i > 0; i--) {
      text.append(oneOf("", "", "", "", "!", "!", "#")).append(oneOf("", "", "", "/"));
      text.append(
          IntStream.rangeClosed(0, random.nextInt(2) * random.nextInt(3))
              .mapToObj(part -> part())
              .collect(Collectors.joining("/")));
      text.append(oneOf("", "", "", "/", " ")).append(oneOf("\n", "\n", "\r\n"));
    }
    return text.toString();
  }

  private String part() {
    return random.nextInt(5) == 0
        ? "**"
        : random
            .ints(1 + random.nextInt(2), 0, PATTERN_PIECES.size())
            .mapToObj(PATTERN_PIECES::get)
            .collect(Collectors.joining());
  }

  private String oneOf(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
