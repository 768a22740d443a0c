package org.filterchain.cli.options;

import static org.filterchain.cli.options.ValueType.CHOICE;
import static org.filterchain.cli.options.ValueType.PATH;
import static org.filterchain.cli.options.ValueType.TEXT;

/** The options, and the groups of options, that several subcommands share or that messages name. */
public final class Flags {
  public static final Flag FILE =
      Flag.of(
              "file",
              "FILE[#ID]",
              PATH,
              "Take the chain from a file in pipe syntax or XML, or by its id from an Ant build"
                  + " file.")
          .withLetter("f");
  public static final Flag OUTPUT =
      Flag.of("output", "FILE", PATH, "Write to a file, which is replaced whole or not at all.")
          .withLetter("o");
  public static final Flag CHECK =
      Flag.of("check", "Write nothing, and exit with 1 if anything would change.");
  public static final Flag DIFF =
      Flag.of("diff", "Write nothing, and print a unified diff of what would change.");
  public static final Flag MUST_CHANGE =
      Flag.of("must-change", "Fail, and write no file, if the chain changes nothing.");

  public static final Flag INCLUDE =
      Flag.of(
          "include",
          "GLOB",
          TEXT,
          "Take only the files that match an Ant glob, such as '**/*.xml'. Repeatable.");
  public static final Flag EXCLUDE =
      Flag.of(
          "exclude",
          "GLOB",
          TEXT,
          "Skip the files and folders that match an Ant glob. Repeatable.");
  public static final Flag NO_DEFAULT_EXCLUDES =
      Flag.of(
          "no-default-excludes",
          "Also take .git, .gitignore, *~ and Ant's other default excludes.");
  public static final Flag NO_IGNORE =
      Flag.of("no-ignore", "Also edit the files that git ignores. Only .git is skipped.");
  public static final Flag FOLLOW_LINKS =
      Flag.of("follow-links", "Follow symlinks, even those that lead out of a folder.");

  public static final Flag DEFINE =
      Flag.of("", "NAME=VALUE", TEXT, "Set a property. Repeatable.").withLetter("D");
  public static final Flag PROPERTIES =
      Flag.of(
          "properties",
          "FILE",
          PATH,
          "Set the values of a properties, .env, JSON, YAML or TOML file, or of a folder in which"
              + " each file is a value. Repeatable; a later file overrides an earlier one, and -D"
              + " overrides all.");
  public static final Flag ENV =
      Flag.of("env", "Set each environment variable as a property, as NAME and as env.NAME.");
  public static final Flag STRICT =
      Flag.of("strict", "Fail if any placeholder has no value, and list those that have none.");

  public static final Flag ENCODING =
      Flag.of(
          "encoding",
          "NAME",
          ValueType.ENCODING,
          "Read this encoding, unless a byte-order mark (BOM) names another. Default: UTF-8, or"
              + " what an XML declaration names.");
  public static final Flag OUTPUT_ENCODING =
      Flag.of(
          "output-encoding",
          "NAME",
          ValueType.ENCODING,
          "Write this encoding. Default: the input's.");
  public static final Flag BOM =
      Flag.of("bom", "keep|add|remove", CHOICE, "Whether the output has a BOM. Default: keep.");
  public static final Flag BINARY = Flag.of("binary", "Filter binary files too.");

  public static final Flag UNTRUSTED =
      Flag.of("untrusted", "Refuse a chain that runs a script, loads a class or reads a file.");
  public static final Flag MAX_BUFFER =
      Flag.of(
          "max-buffer",
          "SIZE",
          TEXT,
          "The most text that a filter may buffer, such as 64M. Default: 512M, or a tenth of the"
              + " heap if that is less.");
  public static final Flag REGEX_TIMEOUT =
      Flag.of(
          "regex-timeout",
          "SECONDS",
          TEXT,
          "The longest that one backtracking search for a regex may take. Default: 8.");
  public static final Flag THREADS =
      Flag.of(
          "threads",
          "NUMBER",
          TEXT,
          "How many threads may filter one large file. Default: one for each core.");

  public static final Flag PLUGIN_PATH =
      Flag.of(
          "plugin-path",
          "PATH",
          PATH,
          "Load plugins from these jars, recipes and folders too. Repeatable.");
  public static final Flag DEBUG = Flag.of("debug", "Print a stack trace with an error.");
  public static final Flag HELP = Flag.of("help", "Show this help.").withLetter("h");

  public static final FlagGroup FOLDER_OPTIONS =
      new FlagGroup("Files in a folder", INCLUDE, EXCLUDE, NO_DEFAULT_EXCLUDES, FOLLOW_LINKS);
  public static final FlagGroup VALUE_OPTIONS =
      new FlagGroup("Values", DEFINE, PROPERTIES, ENV, STRICT);
  public static final FlagGroup ENCODING_OPTIONS =
      new FlagGroup("Encodings", ENCODING, OUTPUT_ENCODING, BOM, BINARY);
  public static final FlagGroup LIMIT_OPTIONS =
      new FlagGroup("Limits", UNTRUSTED, MAX_BUFFER, REGEX_TIMEOUT, THREADS);

  /** Every subcommand has these, without naming them. */
  static final FlagGroup GENERAL_OPTIONS = new FlagGroup("General", PLUGIN_PATH, DEBUG, HELP);

  private Flags() {}
}
