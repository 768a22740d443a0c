package org.filterchain.text;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Collection;
import java.util.Optional;
import org.filterchain.syntax.Remedy;

/**
 * A stage's view of the stream that it is filtering: the input's name and encoding, the chain's
 * limits, and the means to report failures and warnings. Filterchain implements this interface, and
 * may add methods to it.
 *
 * @since 0.1.0
 */
public interface StreamContext {
  /** Returns the input's name: a path, or something like "standard input". */
  String name();

  /**
   * Returns the name of the file that the result will be written to, or the input's name if that is
   * unknown.
   */
  String destination();

  /**
   * Returns the path of the file that the input comes from, with slashes as separators. It is
   * relative to the chain's {@linkplain org.filterchain.Chain.Builder#baseDirectory base folder},
   * which is the command's working folder or a build's base. Unlike {@link #name}, it is the same
   * however the file was named. The path of a file outside that folder starts with {@code ../}.
   *
   * @return empty for standard input, for joined files, and in a host that gives only a reader
   * @since 0.4.0
   */
  default Optional<String> path() {
    return Optional.empty();
  }

  /**
   * Returns what is known of the surrounding text, if an enclosing filter has selected the input
   * from it.
   *
   * @since 0.4.0
   */
  default Optional<Excerpt> excerpt() {
    return Optional.empty();
  }

  /** Returns the encoding that the input was saved in. Blocks are UTF-8 regardless. */
  Charset encoding();

  /** Returns how long one search for a regular expression may take. */
  Duration regexTimeout();

  /**
   * Checks that a stage may buffer this many bytes. {@link Rewriter} and {@link Output} do so for
   * their own buffers; call it for any other text that your filter accumulates.
   *
   * @throws FilterException if that exceeds the chain's buffer limit
   */
  void checkHeld(long bytes) throws FilterException;

  /**
   * Makes invalid UTF-8 anywhere in the input an error, instead of passing it through. Call this
   * once the result depends on the input really being UTF-8, for example when you insert non-ASCII
   * text. The chain has already called it if one of the stage's settings is not ASCII.
   *
   * @throws FilterException if invalid bytes have been read already
   */
  void requireUtf8() throws FilterException;

  /**
   * Returns the line numbers of the input. Call this while the stage is being opened, because lines
   * are counted only for a stage that does. Such a stage always runs on a single thread.
   *
   * @since 0.3.0
   */
  default LineNumbers lineNumbers() {
    throw new UnsupportedOperationException("this context counts no lines");
  }

  /**
   * Returns whether the chain is strict. If it is not, calls to {@link #unresolved} and {@link
   * #resolved} are ignored, and a filter can skip them.
   */
  boolean isStrict();

  /**
   * Reports a placeholder that has no value. A strict chain fails at the end of the stream, and
   * lists all such placeholders.
   *
   * @param known the names that do have values, from which a "Did you mean" hint is chosen
   */
  void unresolved(Placeholder placeholder, Collection<String> known);

  /**
   * Like {@link #unresolved(Placeholder, Collection)}, but the message has {@code advice} instead
   * of the hint: a sentence on how to give the placeholder a value.
   *
   * @since 0.2.0
   */
  default void unresolved(Placeholder placeholder, Collection<String> known, String advice) {
    unresolved(placeholder, known);
  }

  /**
   * Reports that this stage replaced a placeholder. That cancels the reports of earlier stages that
   * the same placeholder is unresolved.
   */
  void resolved(String placeholderText);

  /** Returns an exception to throw, whose message names the input, the stage and the problem. */
  FilterException failure(String problem);

  /** Like {@link #failure(String)}, with a line of the stage's input, counted from 1. */
  FilterException failure(long line, String problem);

  /**
   * Like {@link #failure(String)}, with a remedy.
   *
   * @since 0.2.0
   */
  default FilterException failure(String problem, Remedy remedy) {
    return new FilterException(failure(problem).problems().get(0).with(remedy));
  }

  /**
   * Reports a warning. A stage's repeats of the same warning in one stream are dropped.
   *
   * @since 0.2.0
   */
  default void warn(String problem) {}

  /**
   * Like {@link #warn(String)}, with a line of the stage's input, counted from 1. If the same
   * warning occurs on several lines, only the first is reported.
   *
   * @since 0.2.0
   */
  default void warn(long line, String problem) {}

  /**
   * Like {@link #warn(long, String)}, with a remedy.
   *
   * @since 0.4.0
   */
  default void warn(long line, String problem, Remedy remedy) {
    warn(line, problem + ": " + remedy.words());
  }

  /**
   * A placeholder in a stage's input.
   *
   * @param text the whole placeholder, such as {@code ${version}}
   * @param name the name in it, such as {@code version}
   * @param line its line, counted from 1
   * @param column its column in characters, counted from 1
   */
  record Placeholder(String text, String name, long line, long column) {}
}
