package org.filterchain.filters.placeholders;

import java.io.IOException;
import java.util.regex.Pattern;
import org.filterchain.filters.Syntax;
import org.filterchain.placeholders.PlaceholderSpan;
import org.filterchain.text.Block;
import org.filterchain.text.Output;
import org.jspecify.annotations.Nullable;

/**
 * Finds a shell's variables: {@code $NAME}, {@code ${NAME}} and {@code ${NAME:-default}} with its
 * related operators. It serves Compose's syntax too. Command substitutions are plain text, and are
 * never run.
 */
final class ShellScanner extends NestedPlaceholderScanner {
  /** What follows the name in those of a shell's forms that are not filled, such as {@code %.*}. */
  private static final Pattern OTHER_FORM =
      Pattern.compile("(?s)(?:[%#/^,@]|\\[[@*]]|: -|:[^-=+?:][^:]*:).*");

  private final boolean isCompose;

  ShellScanner(PlaceholderResolver resolver) {
    // Compose counts every brace, so that a default may be JSON.
    super(resolver, resolver.options.syntax() == Syntax.COMPOSE ? Block.of("{") : OPENING);
    isCompose = resolver.options.syntax() == Syntax.COMPOSE;
  }

  /**
   * A script's author writes {@code \$NAME} to keep the dollar, and a value would gain a backslash.
   */
  private boolean isEscapedByScript(Block name) {
    if (isCompose || !writer.escapes() || !writer.isAfterBackslash()) {
      return false;
    }
    if (!writer.isScript() && wouldFill(name)) {
      writer.warn(
          "a backslash does not keep $" + name + " from being filled, and stays before the value");
    }
    return writer.isScript();
  }

  @Override
  int scanUnbraced(Block text, int at, boolean last, Output out) throws IOException {
    int end = PlaceholderExpression.endOfShellName(text, at + 1);
    if (end == at + 1) {
      boolean isDouble = end < text.length() && text.byteAt(end) == '$';
      return isDouble ? scanDoubleDollar(text, at, last, out) : writer.copy(text, at, end, out);
    }
    if (end == text.length() && !last) {
      return NEED_MORE_INPUT;
    }
    PlaceholderSpan span = new PlaceholderSpan(text, at, at + 1, end, end);
    String name = span.inside().toString();
    if (!resolver.options.selects(name) || isEscapedByScript(span.inside())) {
      return writer.copy(text, at, end, out);
    }
    int next = resolver.resolve(span, PlaceholderExpression.ofName(span.inside()), last, out);
    // A name with a lower-case letter is probably the file's own variable, like nginx's $host.
    if (next == UNRESOLVED
        && writer.isStrict()
        && (isCompose
            || resolver.options.names().contains(name)
            || name.matches("[_0-9]*+[A-Z][A-Z_0-9]*+"))) {
      resolver.reportUnresolved(span, span.inside());
    }
    return next == UNRESOLVED ? writer.copy(text, at, end, out) : next;
  }

  /**
   * Besides a shell's names this accepts those of value files, such as {@code db.pool-size}. A dash
   * is part of such a name, so only an operator with a colon can follow it.
   */
  @Override
  @Nullable PlaceholderExpression parse(Block inside) {
    int end = endOfVariable(inside);
    if (end == 0 || isEscapedByScript(inside.slice(0, end))) {
      return null;
    }
    if (end == inside.length() || resolver.hasValue(inside)) {
      return PlaceholderExpression.ofName(inside);
    }
    if (!isCompose && OTHER_FORM.matcher(inside.slice(end).toString()).matches()) {
      Block name = inside.slice(0, end);
      if (wouldFill(name)) {
        writer.warn(
            name + " has a value, but only a shell can apply ${" + inside + "}, so that stays");
      }
      return null;
    }
    return withOperator(inside, end);
  }

  private PlaceholderExpression withOperator(Block inside, int end) {
    int nameEnd =
        ".[".indexOf(inside.byteAt(end)) >= 0 || isHyphenatedName(inside, end)
            ? inside.indexOf(':', end)
            : end;
    boolean hasColon = nameEnd >= 0 && inside.byteAt(nameEnd) == ':';
    int operator = hasColon ? nameEnd + 1 : nameEnd;
    if (operator < 0
        || operator >= inside.length()
        || "-=+?".indexOf(inside.byteAt(operator)) < 0) {
      return PlaceholderExpression.ofName(inside);
    }
    return new PlaceholderExpression(
        inside.slice(0, nameEnd),
        (char) inside.byteAt(operator),
        /* emptyIsUnset= */ hasColon,
        inside.slice(operator + 1));
  }

  /**
   * To a shell, {@code ${api-kye}} is {@code api} with a default. Beside {@code api-key} it is a
   * typo. Any other that looks like a key of a value file may be either, and gets a warning.
   */
  private boolean isHyphenatedName(Block inside, int endOfWord) {
    if (inside.byteAt(endOfWord) != '-') {
      return false;
    }
    String name = keyIn(inside);
    if (writer.isMisspellingOf(name, resolver.values.hyphenatedNames())) {
      return true;
    }
    Block firstWord = inside.slice(0, endOfWord);
    if (resolver.options.selects(name)
        && !resolver.hasValue(firstWord)
        && !writer.isInComment()
        && looksLikeKey(name, firstWord + "-")) {
      writer.warn(
          "no value is named "
              + name
              + ", so what follows its first - is taken for a default: write :- for one");
    }
    return false;
  }

  private boolean looksLikeKey(String name, String prefix) {
    return name.matches("[a-z]\\w*+-[a-z][\\w.-]*+")
        || resolver.values.hyphenatedNames().stream().anyMatch(key -> key.startsWith(prefix));
  }

  /** {@code $$} is handled as a unit, so that its second dollar sign starts no variable. */
  private int scanDoubleDollar(Block text, int at, boolean last, Output out) throws IOException {
    if (isCompose) {
      return halveDoubleDollar(text, at, out);
    }
    if (!writer.escapes() || writer.isScript() || writer.isSql()) {
      return writer.copy(text, at, at + 2, out);
    }
    int start = text.startsWith(OPENING, at + 1) ? at + 3 : at + 2;
    int end = PlaceholderExpression.endOfShellName(text, start);
    if (end == text.length() && !last) {
      return NEED_MORE_INPUT;
    }
    Block name = text.slice(start, end);
    if (wouldFill(name)) {
      writer.warn(
          "$$ stays, and keeps "
              + name
              + " from being filled as envsubst would. The compose and flux syntaxes make it one"
              + " dollar.");
    }
    return writer.copy(text, at, at + 2, out);
  }
}
