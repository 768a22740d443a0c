package org.filterchain.scripting;

import java.nio.charset.Charset;
import java.nio.file.Path;
import org.filterchain.syntax.Element;

/**
 * The filters that run a script for each token.
 *
 * @since 0.1.0
 */
public final class ScriptFilters {
  private ScriptFilters() {}

  /** Returns a string filter that runs a script on the JSR 223 engine for its language. */
  public static Element scriptFilter(String language, String script) {
    return Element.of("scriptfilter").with("language", language).withText(script);
  }

  /** Returns a string filter that runs a script file. */
  public static Element scriptFilter(String language, Path script) {
    return Element.of("scriptfilter").with("language", language).with("src", script);
  }

  /**
   * Returns a string filter that runs a script file in the given encoding.
   *
   * @param setBeans whether each property whose name is an identifier becomes a variable
   * @since 0.3.0
   */
  public static Element scriptFilter(
      String language, Path script, Charset encoding, boolean setBeans) {
    return scriptFilter(language, script)
        .with("encoding", encoding.name())
        .with("setbeans", setBeans);
  }
}
