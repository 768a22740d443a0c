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
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;
import org.filterchain.text.Source;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/** Decides what each placeholder of one stream becomes: its value, its default, or a failure. */
final class Resolver {
  private static final int MAX_REMEMBERED = 1000;

  /** What the values that use values may add up to, in one stream. */
  private static final int MAX_EXPANDED = 16 << 20;

  final Options options;
  final Values values;
  private final StreamContext context;
  private final Function<Resolver, Scanner> syntax;
  private final Map<Block, Optional<Block>> searched = new HashMap<>();
  private final Map<Block, Block> expanded = new HashMap<>();

  /** What {@code ${name=text}} has set. */
  private final Map<Block, Block> assigned = new HashMap<>();

  /** The names whose values are being expanded, the outermost first. */
  private final List<Block> open = new ArrayList<>(0);

  private Substitution writer;
  private int depth;
  private long grown;

  Resolver(
      Options options, Values values, Function<Resolver, Scanner> syntax, StreamContext context)
      throws FilterException {
    this.options = options;
    this.values = values;
    this.syntax = syntax;
    this.context = context;
    this.writer =
        new Substitution(
            options.escape(),
            options.defaults() || options.recursive() || options.filters() != null,
            context);
  }

  Source open(Source in) {
    return writer.finishing(syntax.apply(this)).open(in, context);
  }

  /** Returns what writes the text that is being scanned. */
  Substitution writer() {
    return writer;
  }

  /** Returns whether this is inside a default or a value. */
  boolean isNested() {
    return depth > 0;
  }

  /**
   * Writes the result of a placeholder, and returns its end, {@link Scanner#WAIT} or {@link
   * Scanner#UNKNOWN}.
   */
  int resolve(Placeholder found, Reference written, boolean last, Output out) throws IOException {
    Piped piped =
        options.filters() == null ? new Piped(written, List.of()) : Piped.of(written, options);
    Reference reference = piped.reference();
    Block value = find(reference.name());
    if (value == null && reference.operator() == 0) {
      return Scanner.UNKNOWN;
    }
    if (writer.waits(found, last)) {
      return Scanner.WAIT;
    }
    value =
        value != null && options.recursive() && !assigned.containsKey(reference.name())
            ? expand(reference.name(), value)
            : value;
    boolean isSet = value != null && !(reference.colon() && value.isEmpty());
    if (isSet != (reference.operator() == '+')) {
      return write(found, piped, isSet ? requireNonNull(value) : Block.EMPTY, out);
    }
    return argument(found, piped, out);
  }

  private int write(Placeholder found, Piped piped, Block value, Output out) throws IOException {
    if (piped.filters().isEmpty()) {
      return piped.reference().operator() == '+'
          ? writeDefault(found, 0, out)
          : writer.replace(found, value, out);
    }
    Block result = piped.apply(value, options, writer, context);
    return piped.isRaw()
        ? writer.replaceRaw(found, result, out)
        : writer.replace(found, result, out);
  }

  /** Handles a placeholder whose operator takes effect. */
  private int argument(Placeholder found, Piped piped, Output out) throws IOException {
    Reference reference = piped.reference();
    if (reference.operator() == '?') {
      if (writer.isInComment()) {
        return Scanner.UNKNOWN;
      }
      String message = reference.argument().toString().strip();
      throw writer.failure(
          reference.name() + " has no value: " + (message.isEmpty() ? "define it" : message));
    }
    boolean assigns = reference.operator() == '=' && !writer.isInComment();
    int end =
        piped.filters().isEmpty()
            ? writeDefault(found, reference.argument().length(), out)
            : write(found, piped, filled(reference.argument()), out);
    if (assigns) {
      Block value = filled(reference.argument());
      grow(reference.name(), reference.name().length() + value.length());
      assigned.put(reference.name().copy(), value);
    }
    return end;
  }

  /** Returns a text with its placeholders filled, and nothing escaped. */
  Block filled(Block text) throws IOException {
    Substitution outside = writer;
    Output out = new Output(context);
    writer = outside.forValue();
    scan(text, out);
    writer = outside;
    return out.take().copy();
  }

  boolean has(Block name) {
    return find(name) != null;
  }

  /** As {@link #resolve}, for a plain name whose value is at hand. */
  int insert(Placeholder found, Block value, boolean last, Output out) throws IOException {
    return writer.waits(found, last)
        ? Scanner.WAIT
        : writer.replace(found, options.recursive() ? expand(found.inside(), value) : value, out);
  }

  /** Tells a strict chain of a placeholder that has no value, and of the option that it lacks. */
  void report(Placeholder found) {
    report(found, Reference.of(found.inside(), options.defaults(), options.padded()).name());
  }

  void report(Placeholder found, Block written) {
    Block name = Piped.of(Reference.plain(written), options).reference().name();
    Reference padded = Reference.of(name, true, true);
    String option =
        padded.operator() != 0 && !options.defaults()
            ? "defaults"
            : find(padded.name()) != null ? "padded" : null;
    writer.report(
        found,
        name.toString(),
        values.known(),
        option == null ? null : "This form needs " + option + "=true.");
  }

  private @Nullable Block find(Block name) {
    Block listed =
        assigned.isEmpty()
            ? values.table().get(name)
            : assigned.getOrDefault(name, values.table().get(name));
    if (listed != null || (values.lookup() == null && !options.relaxed())) {
      return listed;
    }
    Optional<Block> value = searched.get(name);
    if (value == null) {
      value = values.search(name.toString(), options.relaxed());
      if (searched.size() < MAX_REMEMBERED) {
        searched.put(name.copy(), value);
      }
    }
    return value.orElse(null);
  }

  /**
   * A default is written in the file's own format already, so only the values in it are escaped.
   */
  private int writeDefault(Placeholder found, int length, Output out) throws IOException {
    Block text = found.text();
    int to = options.padded() ? Reference.startOfBlanks(text, found.to()) : found.to();
    writer.resolved(found);
    writer.skip(text, found.start(), to - length);
    Block outside = writer.enterDefault(found);
    scan(text.slice(to - length, to), out);
    writer.leaveDefault(outside);
    return writer.skip(text, to, found.end());
  }

  private Block expand(Block name, Block value) throws IOException {
    Block result = values.isLiteral(name, value) ? value : expanded.get(name);
    if (result == null) {
      int earlier = open.indexOf(name);
      open.add(name.copy());
      if (earlier >= 0) {
        throw writer.failure(
            open.stream()
                .skip(earlier)
                .map(Block::toString)
                .collect(Collectors.joining(" -> ", "these values use each other: ", "")));
      }
      result = filled(value);
      expanded.put(open.remove(open.size() - 1), result);
    }
    if (!open.isEmpty()) {
      grow(open.get(0), result.length());
    }
    return result;
  }

  private void grow(Block name, int bytes) throws FilterException {
    grown += bytes;
    if (grown > MAX_EXPANDED) {
      throw writer.failure(
          "the value of " + name + " grows beyond " + (MAX_EXPANDED >> 20) + " MiB");
    }
  }

  private void scan(Block text, Output out) throws IOException {
    if (++depth > Scanner.MAX_DEPTH) {
      throw writer.failure("placeholders are nested more than " + Scanner.MAX_DEPTH + " deep");
    }
    syntax.apply(this).rewriteWhole(text, out);
    depth--;
  }
}
