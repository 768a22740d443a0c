package org.filterchain.filters.formats.shell;

import org.filterchain.filters.formats.following.Follower;

/** The commands between backquotes, which lose one level of backslashes before they are read. */
final class Backquotes implements ShellLayer {
  private final String special;
  private final ShellEscaper inside;
  private boolean afterBackslash;

  Backquotes(boolean inDoubleQuotes, int depth) {
    this.special = inDoubleQuotes ? "\\`$\"" : "\\`$";
    this.inside = new ShellEscaper(false, depth);
  }

  @Override
  public boolean endsAt(char next) {
    boolean escaped = afterBackslash;
    afterBackslash = next == '\\' && !escaped;
    if (escaped && special.indexOf(next) < 0) {
      inside.take('\\');
    }
    if (!afterBackslash) {
      inside.take(next);
    }
    return next == '`' && !escaped;
  }

  @Override
  public String write(String value, String rest) {
    String once =
        Follower.unless(
            afterBackslash, inside.form(value, rest), "cannot follow a backslash: remove that");
    StringBuilder twice = new StringBuilder();
    once.chars().forEach(c -> twice.append(special.indexOf(c) >= 0 ? "\\" : "").append((char) c));
    return twice.toString();
  }
}
