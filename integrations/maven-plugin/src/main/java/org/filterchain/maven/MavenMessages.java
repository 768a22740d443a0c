package org.filterchain.maven;

import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;

/** Formats problems for the author of a POM, with remedies that name this plugin's parameters. */
final class MavenMessages {
  private MavenMessages() {}

  static String format(Problem problem) {
    return problem.message(MavenMessages::remedyText);
  }

  private static String remedyText(Remedy remedy) {
    return switch (remedy) {
      case NAME_ENCODING -> "name its encoding in <encoding>";
      case CHANGE_OUTPUT_ENCODING -> "choose another <outputEncoding>";
      case RAISE_BUFFER, RAISE_HEAP -> "raise -Xmx in MAVEN_OPTS, or split the file";
      case RAISE_TIMEOUT -> "simplify it";
      case DEFINE_PROPERTY -> "define it in <properties>";
      case NAME_VALUE_ENCODING -> "<encoding> names another encoding";
      case FILTER_BINARY, CONFIRM_BINARY ->
          "name its encoding, such as UTF-16, in <encoding>, if it is text";
      case FOLLOW_LINKS -> "filter its target in an execution of its own";
      case LIST_INSTALLED -> "a filter plugin must be a <dependency> of this plugin";
      case USE_CHAIN_FILE -> "put it in <filterchain>, or name its file in <chainFile>";
      case DEFINE_OR_NARROW -> "define it, or list the prefixes of the names to fill in <only>";
      case NAME_FORMAT -> "name the format in <escape>, or set that to none";
      case INSERT_RAW -> "to insert it as it is, filter this file with <escape>none</escape>";
      case TAKE_IGNORED, TRUST, DROP_DEFAULT_EXCLUDES -> remedy.words();
    };
  }
}
