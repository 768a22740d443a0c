package org.filterchain.cli.options;

import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;

/** Describes each {@link Remedy} of the library in terms of the command's options. */
public final class Remedies {
  private Remedies() {}

  public static String message(Problem problem) {
    return problem.message(Remedies::describe);
  }

  public static String describe(Remedy remedy) {
    return switch (remedy) {
      case NAME_ENCODING ->
          "name its encoding with "
              + Flags.ENCODING
              + ", such as "
              + Flags.ENCODING
              + " ISO-8859-1";
      case CHANGE_OUTPUT_ENCODING -> "choose another " + Flags.OUTPUT_ENCODING;
      case RAISE_BUFFER -> "raise " + Flags.MAX_BUFFER;
      case RAISE_HEAP -> "raise -Xmx in JAVA_OPTS, or lower " + Flags.MAX_BUFFER;
      case RAISE_TIMEOUT -> "simplify it, or raise " + Flags.REGEX_TIMEOUT;
      case TRUST -> "remove it, or drop " + Flags.UNTRUSTED;
      case DEFINE_PROPERTY -> "define it with " + Flags.DEFINE;
      case FILTER_BINARY ->
          Flags.BINARY + " filters it, " + Flags.ENCODING + " can name UTF-16 or UTF-32";
      case FOLLOW_LINKS -> Flags.FOLLOW_LINKS + ", or followsymlinks=\"true\", follows it";
      case DEFINE_OR_NARROW -> remedy.words();
      case DROP_DEFAULT_EXCLUDES -> Flags.NO_DEFAULT_EXCLUDES + " takes it";
      case TAKE_IGNORED -> Flags.NO_IGNORE + " takes it";
      case LIST_INSTALLED -> "`filterchain list` shows all";
      case NAME_VALUE_ENCODING -> Flags.ENCODING + " names another encoding";
      case CONFIRM_BINARY ->
          "name its encoding, such as UTF-16, with "
              + Flags.ENCODING
              + ", or confirm it with "
              + Flags.BINARY;
      case USE_CHAIN_FILE -> "give it as a file, with -f";
    };
  }
}
