package org.filterchain.tasks.git;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each script starts in {@code r}, a repository that tracks src/a and ignores *.log. */
class GitRepositoriesTest extends GitTest {
  private Path setUp(String script, String variables, String workingFolder) throws Exception {
    write(folder.resolve("r/.gitignore"), "*.log\n");
    write(folder.resolve("mine"), "*.tmp\n");
    write(folder.resolve("more"), "[core]\nexcludesFile = " + folder + "/mine\n");
    for (String name : List.of("src/a", "src/b.log", "src/c.tmp", "docs/d")) {
      write(folder.resolve("r/" + name), "");
    }
    run(
        folder.resolve("r"),
        List.of(
            "sh",
            "-ec",
            "git init -q -b main; git add .gitignore src/a docs; git commit -qm a; "
                + requireNonNullElse(script, "")));
    for (String variable : variables == null ? new String[0] : variables.split(" ", -1)) {
      String[] parts = variable.replace("@", folder + "/").split("=", 2);
      environment.put(parts[0], parts[1]);
    }
    return folder.resolve(workingFolder).toRealPath();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
"""
mkdir src/.git ¦ ¦ r/src ¦ a c.tmp
mv .git ../dot ¦ GIT_DIR=@dot GIT_WORK_TREE=@r ¦ r/src ¦ a c.tmp
mv .git ../dot; echo c.tmp >../dot/info/exclude ¦ GIT_DIR=../dot ¦ r ¦ .gitignore docs/d src/a
mv .git ../dot; git --git-dir=../dot config core.worktree ../r ¦ GIT_DIR=@dot ¦ r/src ¦ a c.tmp
cp .git/index .git/next; GIT_INDEX_FILE=.git/next git add -f src/b.log ¦ GIT_INDEX_FILE=.git/next ¦ r/src ¦ a b.log c.tmp
¦ GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=core.excludesFile GIT_CONFIG_VALUE_0=@mine ¦ r/src ¦ a
¦ GIT_CONFIG_PARAMETERS='include.path'='@more' ¦ r/src ¦ a
git config includeIf.onbranch:ma*.path ../../more ¦ ¦ r/src ¦ a
git config includeIf.onbranch:other.path ../../more ¦ ¦ r/src ¦ a c.tmp
ln -s r ../link; git config --global 'includeIf.gitdir:link/.path' ../more ¦ PWD=@link ¦ r ¦ .gitignore docs/d src/a
ln -s . ../link; git config -f ../.gitconfig 'includeIf.gitdir:~/r/.path' more ¦ HOME=@link ¦ r/src ¦ a
ln -s ../conf ../home/.gitconfig; git config -f ../conf 'includeIf.gitdir:./r/.path' ../more ¦ ¦ r/src ¦ a
git add -f src/b.log; git update-index --split-index; echo x >src/a; git add src/a ¦ ¦ r/src ¦ a b.log c.tmp
git add -f src/b.log; git config splitIndex.maxPercentChange 100; git update-index --split-index; git rm -q --cached src/b.log; echo >src/e.log; git add -f src/e.log ¦ ¦ r/src ¦ a c.tmp e.log
git sparse-checkout set --sparse-index src ¦ ¦ r/src ¦ a c.tmp
""")
  void listsTheSameFilesAsGit(String script, String variables, String workingFolder, String files)
      throws Exception {
    Path start = setUp(script, variables, workingFolder);
    assertThat(notIgnored(start)).isEqualTo(listedByGit(start)).containsExactly(files.split(" "));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "¦",
      quoteCharacter = '`',
      textBlock =
"""
echo 'gitdir: /nowhere' >src/.git ¦ ¦ a c.tmp ¦
rm -r .git; mkdir .git ¦ ¦ a c.tmp ¦
¦ GIT_DIR=@r/.git ¦ a c.tmp ¦
¦ GIT_DIR=@nowhere ¦ a c.tmp ¦ no repository
¦ GIT_CEILING_DIRECTORIES=@r ¦ a b.log c.tmp ¦
git sparse-checkout set --no-cone /src/ ¦ ¦ a ¦ a sparse checkout has left it out
git update-index --skip-worktree .gitignore; rm .gitignore ¦ ¦ a ¦ a sparse checkout has left it out
git update-index --split-index; git sparse-checkout set --no-cone /src/ ¦ ¦ a ¦ a sparse checkout has left it out
git config 'includeIf.hasconfig:remote.*.url:**.path' ../../more ¦ ¦ a ¦ may name more files
git config core.excludesFile '~root/ignore' ¦ ¦ a ¦ may name more files
git add -f src/b.log; truncate -s 70 .git/index ¦ ¦ a c.tmp ¦ damaged
""")
  void whereGitWouldFailOrCannotBeFollowedNoRuleIsLost(
      String script, String variables, String files, String warning) throws Exception {
    assertThat(notIgnored(setUp(script, variables, "r/src"))).containsExactly(files.split(" "));
    assertThat(warnings).hasSize(warning == null ? 0 : 1).allMatch(text -> text.contains(warning));
  }

  @Test
  void aGitFolderIsKnownByItsContentAndAWorktreeInsideItIsNone() throws Exception {
    setUp(
        "git clone -q --bare . ../store; git -C ../store worktree add -q work; mkdir -p x/refs"
            + " x/objects; echo a >x/HEAD",
        null,
        "r");
    GitRepositories repositories = repositories(folder);
    assertThat(
            Stream.of("store", "store/refs/heads", "store/worktrees/work", "r/.git")
                .map(folder::resolve))
        .allMatch(repositories::isInGitFolder);
    assertThat(Stream.of("store/work", "store/work/src", "r", "r/x").map(folder::resolve))
        .noneMatch(repositories::isInGitFolder);
  }

  @Sweep
  @Test
  void theBinaryFilesAreThoseThatGitsAttributesSay() throws Exception {
    Path root = setUp(null, null, "r");
    List<String> files = List.of("a.x", "b.y", "a b", "src/a.x", "src/b.y", "src/d/a.x");
    List<String> patterns =
        List.of(
            "*",
            "*.x",
            "/a.x",
            "src",
            "src/",
            "src/*",
            "**/d/*",
            "\"a\\040b\"",
            "!b.y",
            "#*",
            "[ab].y",
            "[attr]blob");
    List<String> settings =
        List.of(
            "binary",
            "binary",
            "-binary",
            "!binary",
            "text",
            "-text",
            "text=auto",
            "-diff",
            "diff",
            "blob");
    Random random = new Random(29);
    int binaries = 0;
    for (int round = 0; round < Sweeps.cases(200); round++) {
      for (String file :
          List.of(
              ".gitattributes",
              "src/.gitattributes",
              ".git/info/attributes",
              "../home/.config/git/attributes")) {
        StringBuilder text = new StringBuilder();
        for (int line = random.nextInt(4); line > 0; line--) {
          text.append(patterns.get(random.nextInt(patterns.size())));
          random
              .ints(1 + random.nextInt(2), 0, settings.size())
              .forEach(i -> text.append(' ').append(settings.get(i)));
          text.append(random.nextBoolean() ? "\n" : " \r\n");
        }
        write(root.resolve(file), text.toString());
      }
      String states =
          run(
              root,
              List.of(
                  "sh",
                  "-c",
                  "git check-attr binary text diff -- '" + String.join("' '", files) + "' 2>&-"));
      GitAttributeMatcher matcher = repositories(root).attributeMatcher(root);
      for (String file : files) {
        Predicate<String> has = state -> states.lines().anyMatch((file + ": " + state)::equals);
        boolean expected =
            (has.test("binary: set") && !has.test("text: set"))
                || (has.test("text: unset") && has.test("diff: unset"));
        assertThat(matcher.isBinary(root.resolve(file)))
            .as("%s in round %d", file, round)
            .isEqualTo(expected);
        binaries += expected ? 1 : 0;
      }
    }
    assertThat(binaries).isPositive();
  }
}
