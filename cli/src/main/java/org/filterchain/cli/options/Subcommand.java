package org.filterchain.cli.options;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.filterchain.messages.Suggestions;

/** The subcommands, with their help. */
public enum Subcommand {
  APPLY(
      "CHAIN [FILE...]",
      "Print each file, or standard input, filtered.",
      "apply 'headfilter 10 | linecontains blee' foo.txt"),
  EDIT(
      "CHAIN [PATH...]",
      "Change files in place: all that git does not ignore, by default from here down.",
      "edit --include '*.java' 'replacestring javax.inject jakarta.inject'"),
  RENDER(
      "[SOURCE [DEST]]",
      "Fill in $NAME and ${NAME} from the environment: in standard input, a file or a folder.",
      "render --properties prod.env templates conf"),
  COPY(
      "CHAIN SOURCE... DEST",
      "Filter files, and the content of folders, into DEST.",
      "copy --strict -Dversion=1.2 'expandproperties escape=auto' src out"),
  MOVE(
      "CHAIN SOURCE... DEST",
      "Copy, and remove each source once its result is on the disk.",
      "move 'fixcrlf lf' inbox done"),
  CONCAT(
      "CHAIN FILE...",
      "Filter the files as one joined stream.",
      "concat 'sortfilter | uniqfilter' a.txt b.txt -o all.txt"),
  PROPERTIES(
      "CHAIN FILE",
      "Filter a properties file, and print its entries.",
      "properties --json 'linecontains db.' app.properties"),
  RUN(
      "BUILD.xml [TARGET...]",
      "Run the filtering tasks of an Ant build file.",
      "run -Dversion=1.2 build.xml dist"),
  LIST("", "List the filters, tokenizers, string filters and formats.", "list"),
  DESCRIBE("NAME", "Show the parameters and examples of one of them.", "describe replaceregex"),
  EXPLAIN(
      "CHAIN [FILE]",
      "Show each stage of a chain, and what it does to a file.",
      "explain 'trim | ignoreblank' foo.txt"),
  SCHEMA("", "Print an XML schema of chain files, for editors.", "schema");

  private static final Set<Flag> RENDERING =
      EnumSet.of(
          Flag.ONLY,
          Flag.ESCAPE,
          Flag.NO_STRICT,
          Flag.INCLUDE,
          Flag.EXCLUDE,
          Flag.FOLLOW_LINKS,
          Flag.CHECK,
          Flag.DIFF,
          Flag.DEFINE,
          Flag.PROPERTIES,
          Flag.ENCODING,
          Flag.OUTPUT_ENCODING,
          Flag.MAX_BUFFER,
          Flag.PLUGIN_PATH,
          Flag.DEBUG,
          Flag.HELP);

  public final String operands;
  public final String summary;
  public final String example;

  Subcommand(String operands, String summary, String example) {
    this.operands = operands;
    this.summary = summary;
    this.example = example;
  }

  public static Subcommand named(String word) {
    List<String> words = new ArrayList<>();
    for (Subcommand command : values()) {
      if (command.word().equals(word)) {
        return command;
      }
      words.add(command.word());
    }
    throw new UsageException(
        "there is no command \""
            + word
            + "\"."
            + Pointers.forTool(word)
                .map(pointer -> " " + pointer)
                .orElseGet(() -> Suggestions.choices(word, words)));
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean takesChain() {
    return operands.startsWith("CHAIN");
  }

  public List<Flag> flags() {
    return Arrays.stream(Flag.values()).filter(this::takes).toList();
  }

  public boolean takes(Flag flag) {
    boolean walks = this == APPLY || this == EDIT || this == COPY || this == MOVE;
    if (this == RENDER) {
      return RENDERING.contains(flag);
    }
    return switch (flag) {
      case ONLY, ESCAPE, NO_STRICT -> false;
      case FILE, UNTRUSTED -> takesChain();
      case OUTPUT -> this == APPLY || this == CONCAT;
      case IN_PLACE -> this == APPLY;
      case INCLUDE, EXCLUDE, FOLLOW_LINKS -> walks;
      case NO_DEFAULT_EXCLUDES -> walks && this != EDIT;
      case NO_IGNORE, FILES_FROM -> this == EDIT;
      case BINARY -> walks || this == CONCAT || this == RUN;
      case RENAME -> this == COPY || this == MOVE;
      case MUST_CHANGE, BOM -> walks || this == CONCAT;
      case PREFIX, JSON -> this == PROPERTIES;
      case NAMES -> this == LIST;
      case CHECK, DIFF, OUTPUT_ENCODING -> walks || this == CONCAT || this == RUN;
      case DEFINE, PROPERTIES, ENV, STRICT, ENCODING, MAX_BUFFER, REGEX_TIMEOUT, THREADS ->
          takesChain() || this == RUN;
      case PLUGIN_PATH, DEBUG, HELP -> true;
    };
  }
}
