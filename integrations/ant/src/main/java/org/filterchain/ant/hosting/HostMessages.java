package org.filterchain.ant.hosting;

import org.filterchain.Chain;
import org.filterchain.Stage;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;

/**
 * Formats problems for the author of an Ant or Gradle build. The default remedies name methods of
 * the Java API, which a build cannot call.
 */
public final class HostMessages {
  private HostMessages() {}

  /** Returns a problem's message, with a remedy that a build can follow. */
  public static String format(Problem problem) {
    return problem.message(HostMessages::remedyText);
  }

  /**
   * Returns a copy of a problem that has the host's remedy as part of its description, for
   * exceptions that format their own message.
   */
  public static Problem reword(Problem problem) {
    String locationPrefix = problem.location().source().isEmpty() ? "" : problem.location() + ": ";
    return Problem.at(problem.location(), format(problem).substring(locationPrefix.length()));
  }

  /**
   * Warns of each stage with {@code escape=auto}, which lacks the file's name because hosts do not
   * pass that to a filter.
   */
  public static void warnOfAutoEscape(Chain chain) {
    for (Stage stage : chain.stages()) {
      if ("auto".equalsIgnoreCase(stage.settings().get("escape"))) {
        chain
            .warnings()
            .accept(
                Problem.at(
                    stage.element().location(),
                    "escape=auto is not told the names of files here, and goes by their first lines"
                        + " alone: name the format"));
      }
    }
  }

  private static String remedyText(Remedy remedy) {
    return switch (remedy) {
      case NAME_ENCODING, CONFIRM_BINARY, CHANGE_OUTPUT_ENCODING -> "set the task's encoding";
      case RAISE_BUFFER, RAISE_HEAP -> "give the build a larger heap, or split the file";
      case NAME_VALUE_ENCODING -> "a byte-order mark names another encoding";
      case RAISE_TIMEOUT -> "simplify it";
      case DEFINE_PROPERTY -> "define it in the build";
      case LIST_INSTALLED -> "a plugin's jar must be on the chain's plugin path";
      case USE_CHAIN_FILE -> "put it in a file, and name that as the chain's";
      case TAKE_IGNORED,
          TRUST,
          DROP_DEFAULT_EXCLUDES,
          DEFINE_OR_NARROW,
          NAME_FORMAT,
          INSERT_RAW,
          FILTER_BINARY,
          FOLLOW_LINKS ->
          remedy.words();
    };
  }
}
