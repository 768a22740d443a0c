package org.filterchain.cli.options;

import org.apache.commons.cli.Option;

/** The command's options. */
public enum Flag {
  FILE(
      "f",
      "file",
      "FILE[#ID]",
      "Take the chain from a file in pipe syntax or XML, or by its id from an Ant build file."),
  OUTPUT("o", "output", "FILE", "Write to a file, which is replaced whole or not at all."),
  IN_PLACE(
      "i", "in-place", "", "Replace each file, and each file in each folder, with its result."),
  INCLUDE(
      "",
      "include",
      "PATTERN",
      "In a folder, take only what matches, such as '**/*.xml'. Repeatable."),
  EXCLUDE(
      "",
      "exclude",
      "PATTERN",
      "In a folder, leave out what matches, and all below it. Repeatable."),
  RENAME("", "rename", "CHAIN", "Pass each file's path below its source folder through a chain."),
  MUST_CHANGE("", "must-change", "", "Fail, and write no file, if the chain changes nothing."),
  BOM("", "bom", "keep|add|remove", "What becomes of the byte-order mark. Default: keep."),
  NO_DEFAULT_EXCLUDES(
      "",
      "no-default-excludes",
      "",
      "Also take .git, .gitignore, *~ and the rest that Ant leaves out."),
  NO_IGNORE("", "no-ignore", "", "Also take what git ignores. Only .git is left out."),
  FILES_FROM(
      "",
      "files-from",
      "FILE",
      "Take the paths of a file, or with - of standard input, split by lines or NULs."),
  FOLLOW_LINKS("", "follow-links", "", "Follow links, also those that lead out of a folder."),
  BINARY("", "binary", "", "Filter binary files too."),
  ONLY(
      "",
      "only",
      "PREFIX",
      "Fill only the names that start with this, and leave all else. Repeatable."),
  ESCAPE(
      "",
      "escape",
      "FORMAT",
      "Escape values for this format, or with none not at all. Default: by each file's name."),
  NO_STRICT("", "no-strict", "", "Let a placeholder without a value stay."),
  PREFIX("", "prefix", "TEXT", "Put this and a dot before each name."),
  JSON("", "json", "", "Print a JSON object."),
  NAMES("", "names", "", "Print the names alone."),
  CHECK("", "check", "", "Write nothing, and exit with 1 if anything would change."),
  DIFF("", "diff", "", "Write nothing, and print a unified diff of what would change."),
  DEFINE("D", "", "NAME=VALUE", "Set a property. Repeatable."),
  PROPERTIES(
      "",
      "properties",
      "FILE",
      "Set the values of a properties, .env, JSON, YAML or TOML file. Repeatable; the later file"
          + " wins, and -D over all."),
  ENV("", "env", "", "Set each environment variable as a property, as NAME and as env.NAME."),
  STRICT("", "strict", "", "List each placeholder that has no value, and then write no file."),
  ENCODING(
      "",
      "encoding",
      "NAME",
      "Read this encoding, unless a byte-order mark names one. Default: UTF-8, or what XML"
          + " declares."),
  OUTPUT_ENCODING("", "output-encoding", "NAME", "Write this encoding. Default: the input's."),
  MAX_BUFFER(
      "",
      "max-buffer",
      "SIZE",
      "The most that a filter may hold, such as 64M. Default: 512M, or a tenth of the heap."),
  REGEX_TIMEOUT(
      "",
      "regex-timeout",
      "SECONDS",
      "The longest that one search for a pattern may take. Default: 8."),
  THREADS(
      "",
      "threads",
      "NUMBER",
      "How many threads may filter one large file. Default: one for each core."),
  UNTRUSTED(
      "", "untrusted", "", "Refuse a chain that runs a script, loads a class or reads a file."),
  PLUGIN_PATH(
      "", "plugin-path", "PATH", "Load plugins from these jars and folders too. Repeatable."),
  DEBUG("", "debug", "", "Print a stack trace with an error."),
  HELP("h", "help", "", "Show this help.");

  public final String letter;
  private final String word;
  public final String argument;
  public final String description;

  Flag(String letter, String word, String argument, String description) {
    this.letter = letter;
    this.word = word;
    this.argument = argument;
    this.description = description;
  }

  /** Returns the name that the parser knows this by. */
  String key() {
    return word.isEmpty() ? letter : word;
  }

  Option toOption() {
    return new Option(
        letter.isEmpty() ? null : letter,
        word.isEmpty() ? null : word,
        !argument.isEmpty(),
        description);
  }

  public boolean takesValue() {
    return !argument.isEmpty();
  }

  /** Returns the forms and the argument, as help shows them. */
  public String synopsis() {
    if (word.isEmpty()) {
      return "-" + letter + argument;
    }
    return (letter.isEmpty() ? "" : "-" + letter + ", ")
        + "--"
        + word
        + (takesValue() ? " " + argument : "");
  }

  @Override
  public String toString() {
    return word.isEmpty() ? "-" + letter : "--" + word;
  }
}
