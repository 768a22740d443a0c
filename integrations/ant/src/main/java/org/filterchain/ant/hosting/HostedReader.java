package org.filterchain.ant.hosting;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import org.filterchain.Chain;
import org.filterchain.Stage;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.FilterException;

/** A chain's result inside Ant or Gradle, whose failures are in the words of such a build. */
public final class HostedReader extends FilterReader {
  /** Creates a reader of a chain's reader. */
  public HostedReader(Reader filtered) {
    super(filtered);
  }

  /** Returns a problem's message. */
  public static String message(Problem problem) {
    return problem.message(HostedReader::words);
  }

  /** Returns a chain, and warns of what it cannot do without the names of the files. */
  public static Chain checked(Chain chain) {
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
    return chain;
  }

  private static String words(Remedy remedy) {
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
          FILTER_BINARY,
          FOLLOW_LINKS ->
          remedy.words();
    };
  }

  @Override
  public int read() throws IOException {
    try {
      return in.read();
    } catch (FilterException e) {
      throw reworded(e);
    }
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    try {
      return in.read(buffer, offset, length);
    } catch (FilterException e) {
      throw reworded(e);
    }
  }

  /** Returns a problem whose description holds the remedy. */
  public static Problem reworded(Problem problem) {
    String place = problem.location().source().isEmpty() ? "" : problem.location() + ": ";
    return Problem.at(problem.location(), message(problem).substring(place.length()));
  }

  private static FilterException reworded(FilterException failure) {
    return new FilterException(
        failure.problems().stream().map(HostedReader::reworded).toList(), failure.getCause());
  }
}
