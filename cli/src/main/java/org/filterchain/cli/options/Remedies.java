package org.filterchain.cli.options;

import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;

/** Problems in the command's words. */
public final class Remedies {
  private Remedies() {}

  public static String message(Problem problem) {
    return problem.message(Remedies::words);
  }

  /** Returns the words for {@code render}, which has options in the place of a chain. */
  public static String wordsOfRender(Remedy remedy) {
    return remedy == Remedy.DEFINE_OR_NARROW
        ? "define it, or name the prefixes to fill with " + Flag.ONLY
        : words(remedy);
  }

  public static String words(Remedy remedy) {
    return switch (remedy) {
      case NAME_ENCODING ->
          "name its encoding with " + Flag.ENCODING + ", such as " + Flag.ENCODING + " ISO-8859-1";
      case CHANGE_OUTPUT_ENCODING -> "choose another " + Flag.OUTPUT_ENCODING;
      case RAISE_BUFFER -> "raise " + Flag.MAX_BUFFER;
      case RAISE_HEAP -> "raise -Xmx in JAVA_OPTS, or lower " + Flag.MAX_BUFFER;
      case RAISE_TIMEOUT -> "simplify it, or raise " + Flag.REGEX_TIMEOUT;
      case TRUST -> "remove it, or drop " + Flag.UNTRUSTED;
      case DEFINE_PROPERTY -> "define it with " + Flag.DEFINE;
      case FILTER_BINARY ->
          Flag.BINARY + " filters it, " + Flag.ENCODING + " names a wide encoding";
      case FOLLOW_LINKS -> Flag.FOLLOW_LINKS + ", or followsymlinks=\"true\", follows it";
      case DEFINE_OR_NARROW -> remedy.words();
      case DROP_DEFAULT_EXCLUDES -> Flag.NO_DEFAULT_EXCLUDES + " takes it";
      case TAKE_IGNORED -> Flag.NO_IGNORE + " takes it";
      case LIST_INSTALLED -> "`filterchain list` shows all";
      case NAME_VALUE_ENCODING -> Flag.ENCODING + " names another encoding";
      case CONFIRM_BINARY ->
          "name a wide encoding with " + Flag.ENCODING + ", or confirm it with " + Flag.BINARY;
      case USE_CHAIN_FILE -> "give it as a file, with -f";
    };
  }
}
