package org.filterchain.gradle;

import org.filterchain.syntax.Problem;

/** Words a problem's remedy in the settings of the Gradle task. */
final class GradleMessages {
  private GradleMessages() {}

  static String of(Problem problem) {
    return problem.message(
        remedy ->
            switch (remedy) {
              case NAME_ENCODING, NAME_VALUE_ENCODING, CONFIRM_BINARY -> "set the task's encoding";
              case TAKE_IGNORED, DROP_DEFAULT_EXCLUDES -> "rename it";
              case DEFINE_PROPERTY -> "add it to the task's values";
              case LIST_INSTALLED -> "a plugin's jar must be in the task's pluginPath";
              case USE_CHAIN_FILE -> "put it in a file, and name that as chainFile";
              case RAISE_BUFFER, RAISE_HEAP -> "raise -Xmx in org.gradle.jvmargs";
              default -> remedy.words();
            });
  }
}
