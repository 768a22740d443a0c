package org.filterchain.filters.placeholders;

import java.io.IOException;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.text.Block;
import org.filterchain.text.Output;
import org.jspecify.annotations.Nullable;

/**
 * Finds the variables of Flux's post-build substitution: {@code ${NAME}}, with a default or one of
 * the {@link StringFunctions}. A name without braces is plain text.
 */
final class FluxScanner extends NestedPlaceholderScanner {
  /** Flux takes {@code :+} for a default too. */
  private static final Pattern DEFAULT = Pattern.compile("=|:[-=+?]");

  private static final Block DOUBLE_DOLLAR = Block.of("$$");

  FluxScanner(PlaceholderResolver resolver) {
    super(resolver, OPENING);
  }

  @Override
  int scanUnbraced(Block text, int at, boolean last, Output out) throws IOException {
    return text.startsWith(DOUBLE_DOLLAR, at) && !resolver.isNested()
        ? halveDoubleDollar(text, at, out)
        : writer.copy(text, at, at + 1, out);
  }

  @Override
  @Nullable PlaceholderExpression parse(Block inside) throws IOException {
    if (inside.length() > 1 && inside.byteAt(0) == '#') {
      return PlaceholderExpression.ofFunction(
          inside.slice(1), value -> Block.of(Integer.toString(value.length())));
    }
    int end = endOfVariable(inside);
    if (end == 0) {
      return null;
    }
    if (end == inside.length() || resolver.hasValue(inside)) {
      return PlaceholderExpression.ofName(inside);
    }
    Block name = inside.slice(0, end);
    Block rest = inside.slice(end);
    Matcher operator = DEFAULT.matcher(rest.toString());
    if (operator.lookingAt()) {
      // Unlike a shell, Flux assigns nothing, and always takes an empty value for an unset one.
      char kind = operator.group().equals(":?") ? '?' : '-';
      return new PlaceholderExpression(
          name, kind, /* emptyIsUnset= */ true, rest.slice(operator.end()));
    }
    Optional<UnaryOperator<String>> function =
        StringFunctions.parse(rest.toString(), this::expanded);
    return function.isEmpty()
        ? PlaceholderExpression.ofName(inside)
        : PlaceholderExpression.ofFunction(
            name, value -> Block.of(function.get().apply(value.toString())));
  }

  private String expanded(String argument) throws IOException {
    return argument.contains("${")
        ? resolver.expandUnescaped(Block.of(argument)).toString()
        : argument;
  }
}
