package org.filterchain.syntax;

/**
 * A way out of a {@link Problem} that lies in how Filterchain is called, and so has other words in
 * each front end. Later releases may add more.
 */
public enum Remedy {
  /** Say which encoding the input has. */
  NAME_ENCODING("name its encoding in Text.of or Tasks.withEncoding"),
  /** Write another encoding. */
  CHANGE_OUTPUT_ENCODING("choose another encoding in Text.encodedAs or Tasks.withOutputEncoding"),
  /** Let a stage hold more. */
  RAISE_BUFFER("raise Chain.Builder.maxBuffer"),
  /** Give the JVM more memory. */
  RAISE_HEAP("give the JVM a larger heap, or lower Chain.Builder.maxBuffer"),
  /** Let a search take longer. */
  RAISE_TIMEOUT("simplify it, or raise Chain.Builder.regexTimeout"),
  /** Do without what an untrusted chain may not have, or trust it. */
  TRUST("remove it, or drop Chain.Builder.untrusted"),
  /** Give a property a value. */
  DEFINE_PROPERTY("define it with Chain.Builder.property"),
  /** Have a binary file filtered, or say that it is wide text. */
  FILTER_BINARY("Tasks.Option.FILTER_BINARY filters it, Tasks.withEncoding names a wide encoding"),
  /** Have links followed. */
  FOLLOW_LINKS("FileTree.Option.FOLLOW_LINKS, or followsymlinks=\"true\", follows it"),
  /** Look at what is installed. */
  LIST_INSTALLED("the Registry lists all"),
  /** Hand over XML as a chain's file. */
  USE_CHAIN_FILE("give it to Chain.Builder.addXml or addFile"),
  /** Say which encoding a file of values has. */
  NAME_VALUE_ENCODING("Chain.Builder.valueEncoding names another encoding"),
  /** Say that input is wide text, or that it is meant to be filtered although it is binary. */
  CONFIRM_BINARY("name its encoding in Text.of or Tasks.withEncoding"),
  /** Give a placeholder a value, or have it left alone. */
  DEFINE_OR_NARROW("define it, or narrow the filter with only="),
  /** Take what Ant's default excludes leave out. */
  DROP_DEFAULT_EXCLUDES("FileTree.Option.NO_DEFAULT_EXCLUDES takes it"),
  /** Take what git ignores. */
  TAKE_IGNORED("drop FileTree.Option.GIT_IGNORE to take it");

  private final String words;

  Remedy(String words) {
    this.words = words;
  }

  /** Returns the remedy for a caller of the library. */
  public String words() {
    return words;
  }
}
