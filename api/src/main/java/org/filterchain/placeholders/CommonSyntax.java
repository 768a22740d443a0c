package org.filterchain.placeholders;

import java.util.regex.Pattern;

/** What can be said of a value without knowing the format that it goes into. */
public final class CommonSyntax {
  private static final Pattern SPECIAL =
      Pattern.compile("[\\p{Cc}\"'`\\\\$<>&#;|]|:( |\\z)|\\A([ *!@%\\[{]|[-?] )| \\z");

  private CommonSyntax() {}

  /** Returns whether a value would need escaping in JSON, YAML, XML, TOML or a shell's quotes. */
  public static boolean needsEscaping(String value) {
    return SPECIAL.matcher(value).find();
  }
}
