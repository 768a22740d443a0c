package org.filterchain.cli.options;

import java.util.function.Predicate;
import org.filterchain.syntax.Remedy;

/** Describes each {@link Remedy} of the library in terms of the command's options. */
public final class Remedies {
  private Remedies() {}

  /** Describes a remedy before it is known which subcommand runs. */
  public static String describe(Remedy remedy) {
    return describe(remedy, flag -> true);
  }

  /** Describes a remedy without recommending an option that the subcommand would reject. */
  public static String describe(Remedy remedy, Predicate<Flag> accepts) {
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
          (accepts.test(Flags.BINARY) ? Flags.BINARY + " filters it, " : "")
              + Flags.ENCODING
              + " can name UTF-16 or UTF-32";
      case FOLLOW_LINKS ->
          accepts.test(Flags.FOLLOW_LINKS)
              ? Flags.FOLLOW_LINKS + " follows it"
              : "followsymlinks=\"true\" follows it";
      case DEFINE_OR_NARROW, NAME_FORMAT, INSERT_RAW -> remedy.words();
      case DROP_DEFAULT_EXCLUDES ->
          accepts.test(Flags.NO_DEFAULT_EXCLUDES)
              ? Flags.NO_DEFAULT_EXCLUDES + " takes it"
              : "name that file on its own";
      case TAKE_IGNORED -> Flags.NO_IGNORE + " takes it";
      case LIST_INSTALLED -> "`filterchain list` shows all";
      case NAME_VALUE_ENCODING -> Flags.ENCODING + " names another encoding";
      case CONFIRM_BINARY ->
          "name its encoding, such as UTF-16, with "
              + Flags.ENCODING
              + (accepts.test(Flags.BINARY) ? ", or confirm it with " + Flags.BINARY : "");
      case USE_CHAIN_FILE -> "give it as a file, with -f";
    };
  }
}
