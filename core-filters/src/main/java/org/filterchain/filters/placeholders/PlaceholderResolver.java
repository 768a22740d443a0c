package org.filterchain.filters.placeholders;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.filterchain.filters.Syntax;
import org.filterchain.placeholders.PlaceholderSpan;
import org.filterchain.placeholders.SubstitutionWriter;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * Decides what each placeholder of one stream becomes: its value, its default, or a failure. It
 * expands the placeholders in defaults and values by running a new scanner over them.
 */
final class PlaceholderResolver {
  private static final int MAX_CACHED_SEARCHES = 1000;

  /**
   * The limit, for one stream, on the total size of assigned values and of values inserted into
   * other values. Recursive expansion could otherwise grow exponentially.
   */
  private static final int MAX_EXPANDED_BYTES = 16 << 20;

  final PlaceholderOptions options;
  final ValueTable values;
  private final StreamContext context;
  private final Function<PlaceholderResolver, PlaceholderScanner> scannerFactory;

  /** The results of {@link ValueTable#search}, by name. */
  private final Map<Block, Optional<Block>> searchCache = new HashMap<>();

  /** The values that have been expanded recursively, by name. */
  private final Map<Block, Block> expansionCache = new HashMap<>();

  /** The values that {@code ${name=text}} has assigned, by name. */
  private final Map<Block, Block> assignedValues = new HashMap<>();

  /** The names whose values are being expanded, outermost first. A repeated name is a cycle. */
  private final List<Block> expansionStack = new ArrayList<>(0);

  private SubstitutionWriter writer;
  private int nestingDepth;
  private long expandedBytes;

  PlaceholderResolver(
      PlaceholderOptions options,
      ValueTable values,
      Function<PlaceholderResolver, PlaceholderScanner> scannerFactory,
      StreamContext context)
      throws FilterException {
    this.options = options;
    this.values = values;
    this.scannerFactory = scannerFactory;
    this.context = context;
    boolean mayFail = options.defaults() || options.recursive() || options.stringFilters() != null;
    this.writer =
        new SubstitutionWriter(
            options.escape(), mayFail, options.syntax() != Syntax.COMPOSE, context);
  }

  Source open(Source in) {
    return writer.finishingEscaper(scannerFactory.apply(this)).open(in, context);
  }

  /** Returns the writer for the text being scanned: the stream, or a value inside it. */
  SubstitutionWriter writer() {
    return writer;
  }

  /** Returns whether the text being scanned is a default or a value, and not the stream itself. */
  boolean isNested() {
    return nestingDepth > 0;
  }

  /**
   * Writes the result of a placeholder and returns its end offset. Or it writes nothing, and
   * returns {@link PlaceholderScanner#NEED_MORE_INPUT} or {@link PlaceholderScanner#UNRESOLVED}.
   */
  int resolve(PlaceholderSpan span, PlaceholderExpression parsed, boolean last, Output out)
      throws IOException {
    FilteredExpression filtered =
        options.stringFilters() == null
            ? new FilteredExpression(parsed, List.of())
            : FilteredExpression.parse(parsed, options);
    PlaceholderExpression expression = filtered.expression();
    Block value = findValue(expression.name());
    if (value == null && !expression.hasOperator()) {
      return PlaceholderScanner.UNRESOLVED;
    }
    if (writer.needsLookahead(span, last)) {
      return PlaceholderScanner.NEED_MORE_INPUT;
    }
    if (value != null && options.recursive() && !assignedValues.containsKey(expression.name())) {
      value = expandRecursively(expression.name(), value);
    }
    boolean isSet = value != null && !(expression.emptyIsUnset() && value.isEmpty());
    // The + operator takes effect for a name that is set, and the others for one that is not.
    boolean operatorApplies = isSet == (expression.operator() == '+');
    return operatorApplies
        ? applyOperator(span, filtered, out)
        : writeValue(
            span,
            filtered,
            isSet ? expression.function().apply(requireNonNull(value)) : Block.EMPTY,
            out);
  }

  private int writeValue(PlaceholderSpan span, FilteredExpression filtered, Block value, Output out)
      throws IOException {
    if (filtered.filterNames().isEmpty()) {
      // ${unset+text} gives nothing at all. As an empty value it could get quotes from the escaper.
      return filtered.expression().operator() == '+'
          ? writeArgument(span, /* argumentLength= */ 0, out)
          : write(span, filtered.expression().name(), value, out);
    }
    Block result = filtered.applyFilters(value, options, writer, context);
    return filtered.isRaw()
        ? writer.replaceUnescaped(span, result, out)
        : write(span, filtered.expression().name(), result, out);
  }

  private int write(PlaceholderSpan span, Block name, Block value, Output out) throws IOException {
    return !options.rawNames().isEmpty() && options.rawNames().contains(name.toString())
        ? writer.replaceUnescaped(span, value, out)
        : writer.replace(span, value, out);
  }

  private int applyOperator(PlaceholderSpan span, FilteredExpression filtered, Output out)
      throws IOException {
    PlaceholderExpression expression = filtered.expression();
    if (expression.operator() == '?') {
      if (writer.isInComment()) {
        return PlaceholderScanner.UNRESOLVED;
      }
      String message = expression.argument().toString().strip();
      throw writer.failure(
          expression.name() + " has no value: " + (message.isEmpty() ? "define it" : message));
    }
    boolean assigns = expression.operator() == '=' && !writer.isInComment();
    int end =
        filtered.filterNames().isEmpty() && !isStringDefault(expression)
            ? writeArgument(span, expression.argument().length(), out)
            : writeValue(span, filtered, expandUnescaped(expression.argument()), out);
    if (assigns) {
      Block value = expandUnescaped(expression.argument());
      countExpandedBytes(expression.name(), expression.name().length() + value.length());
      assignedValues.put(expression.name().copy(), value);
    }
    return end;
  }

  /**
   * Compose fills a YAML string after it has parsed the file, so there a default is a part of that
   * string, and may need quotes as a value does. One with an escape or a variable is template text.
   */
  private boolean isStringDefault(PlaceholderExpression expression) {
    return options.syntax() == Syntax.COMPOSE
        && expression.operator() != '+'
        && !expression.argument().toString().matches("(?s).*([\\\\$]|'').*");
  }

  /** Returns a text with its placeholders replaced, and nothing escaped. */
  Block expandUnescaped(Block text) throws IOException {
    SubstitutionWriter outer = writer;
    Output out = new Output(context);
    writer = outer.forNestedValue();
    scanNested(text, out);
    writer = outer;
    return out.take().copy();
  }

  boolean hasValue(Block name) {
    return findValue(name) != null;
  }

  /** Like {@link #resolve}, for a placeholder that is just a name whose value the caller has. */
  int resolveWith(PlaceholderSpan span, Block value, boolean last, Output out) throws IOException {
    if (writer.needsLookahead(span, last)) {
      return PlaceholderScanner.NEED_MORE_INPUT;
    }
    return write(
        span,
        span.inside(),
        options.recursive() ? expandRecursively(span.inside(), value) : value,
        out);
  }

  /** Reports a placeholder without a value, and names any option that would have given it one. */
  void reportUnresolved(PlaceholderSpan span) {
    reportUnresolved(
        span,
        PlaceholderExpression.parse(span.inside(), options.defaults(), options.padded()).name());
  }

  void reportUnresolved(PlaceholderSpan span, Block nameWithFilters) {
    Block name =
        FilteredExpression.parse(PlaceholderExpression.ofName(nameWithFilters), options)
            .expression()
            .name();
    PlaceholderExpression lenient =
        PlaceholderExpression.parse(name, /* defaults= */ true, /* padded= */ true);
    String advice = null;
    if (lenient.hasOperator() && !options.defaults()) {
      advice = "This form needs defaults=true.";
    } else if (hasValue(lenient.name())) {
      advice = "This form needs padded=true.";
    }
    writer.reportUnresolved(span, name.toString(), values.selectedNames(), advice);
  }

  private @Nullable Block findValue(Block name) {
    Block exact =
        assignedValues.isEmpty()
            ? values.byName().get(name)
            : assignedValues.getOrDefault(name, values.byName().get(name));
    if (exact != null || (values.lookup() == null && !options.relaxed())) {
      return exact;
    }
    Optional<Block> value = searchCache.get(name);
    if (value == null) {
      value = values.search(name.toString(), options.relaxed());
      if (searchCache.size() < MAX_CACHED_SEARCHES) {
        searchCache.put(name.copy(), value);
      }
    }
    return value.orElse(null);
  }

  /**
   * Writes an operator's argument, such as a default, instead of its placeholder. The argument is
   * template text, in the file's format already, so only the values inserted into it are escaped.
   */
  private int writeArgument(PlaceholderSpan span, int argumentLength, Output out)
      throws IOException {
    Block text = span.text();
    int argumentEnd =
        options.padded()
            ? PlaceholderExpression.startOfBlanks(text, span.insideEnd())
            : span.insideEnd();
    int argumentStart = argumentEnd - argumentLength;
    writer.reportResolved(span);
    writer.skip(text, span.start(), argumentStart);
    Block savedLookahead = writer.enterDefault(span);
    scanNested(text.slice(argumentStart, argumentEnd), out);
    writer.leaveDefault(savedLookahead);
    return writer.skip(text, argumentEnd, span.end());
  }

  private Block expandRecursively(Block name, Block value) throws IOException {
    Block result = values.isLiteral(name, value) ? value : expansionCache.get(name);
    if (result == null) {
      int cycleStart = expansionStack.indexOf(name);
      expansionStack.add(name.copy());
      if (cycleStart >= 0) {
        throw writer.failure(
            expansionStack.stream()
                .skip(cycleStart)
                .map(Block::toString)
                .collect(Collectors.joining(" -> ", "these values use each other: ", "")));
      }
      result = expandUnescaped(value);
      expansionCache.put(expansionStack.remove(expansionStack.size() - 1), result);
    }
    if (!expansionStack.isEmpty()) {
      countExpandedBytes(expansionStack.get(0), result.length());
    }
    return result;
  }

  private void countExpandedBytes(Block name, int bytes) throws FilterException {
    expandedBytes += bytes;
    if (expandedBytes > MAX_EXPANDED_BYTES) {
      throw writer.failure(
          "the value of " + name + " grows beyond " + (MAX_EXPANDED_BYTES >> 20) + " MiB");
    }
  }

  private void scanNested(Block text, Output out) throws IOException {
    if (++nestingDepth > PlaceholderScanner.MAX_DEPTH) {
      throw writer.failure(
          "placeholders are nested more than " + PlaceholderScanner.MAX_DEPTH + " deep");
    }
    scannerFactory.apply(this).rewriteWhole(text, out);
    nestingDepth--;
  }
}
