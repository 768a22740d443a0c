package org.filterchain.text;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Collection;
import org.filterchain.syntax.Remedy;

/**
 * What a stage knows of the one stream that it filters. Filterchain implements this, and may add
 * methods to it.
 */
public interface StreamContext {
  /** Returns the input's name: a path, or something like "standard input". */
  String name();

  /** Returns the name of the file that the result is meant for; the input's if none is known. */
  String destination();

  /** Returns the encoding that the input was saved in. Blocks are UTF-8 regardless. */
  Charset encoding();

  /** Returns how long one search for a regular expression may take. */
  Duration regexTimeout();

  /**
   * Checks that a stage may hold this many bytes. {@link Rewriter} and {@link Output} call it for
   * what they hold.
   *
   * @throws FilterException if that is over the chain's limit
   */
  void checkHeld(long bytes) throws FilterException;

  /**
   * Makes bytes that are not valid UTF-8, anywhere in the input, an error. Call it when the result
   * comes to depend on what they mean, as when non-ASCII text is inserted. The chain has already
   * done so if one of the stage's own settings is not ASCII.
   *
   * @throws FilterException if such bytes have been read already
   */
  void requireUtf8() throws FilterException;

  /**
   * Returns the numbers of the input's lines. Lines are counted only for a stage that asks while it
   * is being opened, and such a stage is not split among threads.
   */
  default LineNumbers lineNumbers() {
    throw new UnsupportedOperationException("this context counts no lines");
  }

  /** Returns whether placeholders are to be reported. */
  boolean isStrict();

  /**
   * Reports a placeholder that has no value. A strict chain fails at the end of the stream, and
   * lists them all.
   *
   * @param known the names that do have values, for a suggestion
   */
  void unresolved(Placeholder placeholder, Collection<String> known);

  /** Does the same, with a sentence that says how the placeholder can get its value. */
  default void unresolved(Placeholder placeholder, Collection<String> known, String advice) {
    unresolved(placeholder, known);
  }

  /** Reports that a placeholder got its value, so that no earlier stage's report of it counts. */
  void resolved(String placeholderText);

  /** Returns an exception that names the input, the stage and the problem. */
  FilterException failure(String problem);

  /** Returns an exception that also names a line of the stage's input, counted from 1. */
  FilterException failure(long line, String problem);

  /** Returns an exception that names the input, the stage, the problem and a remedy. */
  default FilterException failure(String problem, Remedy remedy) {
    return new FilterException(failure(problem).problems().get(0).with(remedy));
  }

  /** Tells the user of something that does not stop the stream; once, however often it is said. */
  default void warn(String problem) {}

  /** Warns of a line of the stage's input, counted from 1. Only a problem's first line is told. */
  default void warn(long line, String problem) {}

  /**
   * A placeholder in a stage's input.
   *
   * @param text all of it, such as {@code ${version}}
   * @param name the name in it
   * @param line its line, counted from 1
   * @param column its column in characters, counted from 1
   */
  record Placeholder(String text, String name, long line, long column) {}
}
