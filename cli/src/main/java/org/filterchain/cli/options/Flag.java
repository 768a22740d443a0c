package org.filterchain.cli.options;

import org.apache.commons.cli.Option;

/**
 * A command-line option.
 *
 * @param letter its short name, or empty
 * @param word its long name, or empty
 * @param valueName what help calls its value; empty if it takes none
 */
public record Flag(
    String letter, String word, String valueName, ValueType valueType, String description) {

  /** Returns an option without a value. */
  public static Flag of(String word, String description) {
    return of(word, "", ValueType.TEXT, description);
  }

  /** Returns an option with a value. */
  public static Flag of(String word, String valueName, ValueType valueType, String description) {
    return new Flag("", word, valueName, valueType, description);
  }

  public Flag withLetter(String shortName) {
    return new Flag(shortName, word, valueName, valueType, description);
  }

  /** Returns the same option, with help that holds for one subcommand. */
  public Flag describedAs(String text) {
    return new Flag(letter, word, valueName, valueType, text);
  }

  /** Returns the name that identifies this option, whatever its description. */
  public String key() {
    return word.isEmpty() ? letter : word;
  }

  Option toOption() {
    return new Option(
        letter.isEmpty() ? null : letter, word.isEmpty() ? null : word, takesValue(), description);
  }

  public boolean takesValue() {
    return !valueName.isEmpty();
  }

  /** Returns the names and the value, as help shows them. */
  public String synopsis() {
    if (word.isEmpty()) {
      return "-" + letter + valueName;
    }
    return (letter.isEmpty() ? "" : "-" + letter + ", ")
        + "--"
        + word
        + (takesValue() ? " " + valueName : "");
  }

  /** Returns the option as a message names it. */
  @Override
  public String toString() {
    return word.isEmpty() ? "-" + letter : "--" + word;
  }
}
