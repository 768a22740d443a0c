package org.filterchain.syntax;

/**
 * A fix for a {@link Problem} that depends on how Filterchain is invoked. Each front end phrases it
 * differently: the command names an option, Maven a parameter, and the library a method. Later
 * releases may add constants.
 *
 * @since 0.2.0
 */
public enum Remedy {
  /** Specify the input's encoding. */
  NAME_ENCODING("name its encoding in Text.of or Tasks.withEncoding"),
  /** Choose a different output encoding. */
  CHANGE_OUTPUT_ENCODING("choose another encoding in Text.encodedAs or Tasks.withOutputEncoding"),
  /** Raise the limit on how much text a stage may buffer. */
  RAISE_BUFFER("raise Chain.Builder.maxBuffer"),
  /** Give the JVM more memory. */
  RAISE_HEAP("give the JVM a larger heap, or lower Chain.Builder.maxBuffer"),
  /** Raise the time limit for a regular expression search. */
  RAISE_TIMEOUT("simplify it, or raise Chain.Builder.regexTimeout"),
  /** Remove what an untrusted chain may not use, or trust the chain. */
  TRUST("remove it, or drop Chain.Builder.untrusted"),
  /** Give a property a value. */
  DEFINE_PROPERTY("define it with Chain.Builder.property"),
  /** Filter a file although it looks binary, or specify that it is UTF-16 or UTF-32. */
  FILTER_BINARY(
      "Tasks.Option.FILTER_BINARY filters it, Tasks.withEncoding can name UTF-16 or UTF-32"),
  /** Follow symbolic links. */
  FOLLOW_LINKS("FileTree.Option.FOLLOW_LINKS, or followsymlinks=\"true\", follows it"),
  /** List the installed providers. */
  LIST_INSTALLED("the Registry lists all"),
  /** Pass XML as a chain file, and not as pipe syntax. */
  USE_CHAIN_FILE("give it to Chain.Builder.addXml or addFile"),
  /** Specify the encoding of a value file. */
  NAME_VALUE_ENCODING("Chain.Builder.valueEncoding names another encoding"),
  /** Specify the encoding of an input that looks binary, or confirm that it is to be filtered. */
  CONFIRM_BINARY("name its encoding in Text.of or Tasks.withEncoding"),
  /**
   * Define a placeholder's value, or restrict the filter so that it ignores the placeholder.
   *
   * @since 0.3.0
   */
  DEFINE_OR_NARROW("define it, or narrow the filter with only="),
  /**
   * Include the files that Ant's default excludes omit.
   *
   * @since 0.3.0
   */
  DROP_DEFAULT_EXCLUDES("FileTree.Option.NO_DEFAULT_EXCLUDES takes it"),
  /**
   * Include the files that git ignores.
   *
   * @since 0.3.0
   */
  TAKE_IGNORED("drop FileTree.Option.GIT_IGNORE to take it"),
  /**
   * Name the format to escape for, or turn escaping off.
   *
   * @since 0.4.0
   */
  NAME_FORMAT("name the format with escape=, or say escape=none"),
  /**
   * Have one value inserted without escaping.
   *
   * @since 0.4.0
   */
  INSERT_RAW("to insert a value as it is, with no message, set raw=NAME");

  private final String words;

  Remedy(String words) {
    this.words = words;
  }

  /** Returns this remedy phrased for a user of the Java API. */
  public String words() {
    return words;
  }
}
