package org.filterchain.it.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.filterchain.it.Command;
import org.filterchain.testing.Jdks;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The optional modules load only when they are used, on the class path and on the module path. */
@Slow
class OptionalModulesIT {
  private static final String SCRIPT =
      "scriptfilter js 'self.token += 1' | scriptfilter beanshell 'self.setToken(self.getToken() +"
          + " 2)'";

  @TempDir Path folder;

  /**
   * Runs the command, and logs the classes that it loads.
   *
   * @param launchMode "launcher", "-cp" or "-p"
   */
  private Command.Result apply(String launchMode, boolean withOptionalModules, String... arguments)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of(Jdks.CURRENT + "/bin/java", "-Xlog:class+load:file=classes.log"));
    if (launchMode.equals("launcher")) {
      Command.shell(
              folder,
              "cp -R '"
                  + Command.HOME
                  + "/.' ."
                  + (withOptionalModules ? "" : " && rm -r optional"))
          .run()
          .quietOutput();
      command = new ArrayList<>(List.of("env", "JAVA_OPTS=" + command.get(1), "bin/filterchain"));
    } else {
      String wildcard = launchMode.equals("-cp") ? "/*" : "";
      command.addAll(
          List.of(
              launchMode,
              Command.HOME
                  + "/lib"
                  + wildcard
                  + (withOptionalModules ? ":" + Command.HOME + "/optional" + wildcard : "")));
      command.addAll(
          launchMode.equals("-cp")
              ? List.of("org.filterchain.cli.Main")
              : List.of("-m", "org.filterchain.cli/org.filterchain.cli.Main"));
    }
    command.addAll(List.of(arguments));
    return Command.of(folder, command.toArray()).input(" x").run();
  }

  @ParameterizedTest
  @ValueSource(strings = {"launcher", "-cp", "-p"})
  void withoutThemTheCoreWorksAndTheArtifactIsNamed(String launchMode)
      throws IOException, InterruptedException {
    assertThat(apply(launchMode, /* withOptionalModules= */ false, "apply", "trim").quietOutput())
        .isEqualTo("x");
    Map<String, String> artifacts =
        Map.of(
            "classconstants",
            "filterchain-classconstants",
            "filterreader classname=org.apache.tools.ant.filters.ClassConstants",
            "filterchain-classconstants",
            SCRIPT,
            "filterchain-scripting");
    for (Map.Entry<String, String> absent : artifacts.entrySet()) {
      Command.Result result =
          apply(launchMode, /* withOptionalModules= */ false, "apply", absent.getKey());
      assertThat(result.err()).contains(absent.getValue());
      assertThat(result.exit()).isEqualTo(2);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"launcher", "-cp", "-p"})
  void withThemNoLibraryLoadsUntilItIsUsed(String launchMode)
      throws IOException, InterruptedException {
    for (List<String> arguments : List.of(List.of("list"), List.of("apply", "trim"))) {
      assertThat(
              apply(launchMode, /* withOptionalModules= */ true, arguments.toArray(new String[0]))
                  .quietOutput())
          .containsAnyOf("x", "classconstants");
      assertThat(folder.resolve("classes.log"))
          .content()
          .contains("org.filterchain.Registry ")
          .doesNotContain("org.apache.bcel", "org.openjdk.nashorn", " bsh.");
    }
    assertThat(apply(launchMode, /* withOptionalModules= */ true, "apply", SCRIPT).quietOutput())
        .isEqualTo(" x12");
    assertThat(folder.resolve("classes.log")).content().contains("org.openjdk.nashorn");
  }
}
