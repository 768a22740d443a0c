package org.filterchain.filters.placeholders;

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
            options.escape().escaper(context).orElse(null),
            options.defaults() || options.recursive(),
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
  int resolve(Placeholder found, boolean last, Output out) throws IOException {
    Reference reference = Reference.of(found.inside(), options.defaults(), options.padded());
    Block value = find(reference.name());
    if (value == null && reference.operator() == 0) {
      return Scanner.UNKNOWN;
    }
    if (writer.waits(found, last)) {
      return Scanner.WAIT;
    }
    value = value != null && options.recursive() ? expand(reference.name(), value) : value;
    if (value != null && (reference.operator() == 0 || !value.isEmpty())) {
      return writer.replace(found, value, out);
    }
    if (reference.operator() == '?') {
      String message = reference.argument().toString().strip();
      throw writer.failure(
          reference.name() + " has no value: " + (message.isEmpty() ? "define it" : message));
    }
    return writeDefault(found, reference.argument().length(), out);
  }

  /** As {@link #resolve}, for a plain name whose value is at hand. */
  int insert(Placeholder found, Block value, boolean last, Output out) throws IOException {
    return writer.waits(found, last)
        ? Scanner.WAIT
        : writer.replace(found, options.recursive() ? expand(found.inside(), value) : value, out);
  }

  /** Tells a strict chain of a placeholder that has no value, and of the option that it lacks. */
  void report(Placeholder found) {
    Block name = Reference.of(found.inside(), options.defaults(), options.padded()).name();
    Reference padded = Reference.of(name, true, true);
    String option =
        padded.operator() != 0 ? "defaults" : find(padded.name()) != null ? "padded" : null;
    writer.report(
        found,
        name.toString(),
        values.known(),
        option == null ? null : "This form needs " + option + "=true.");
  }

  private @Nullable Block find(Block name) {
    Block listed = values.table().get(name);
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
      Substitution outside = writer;
      Output out = new Output(context);
      writer = outside.forValue();
      scan(value, out);
      writer = outside;
      result = out.take().copy();
      expanded.put(open.remove(open.size() - 1), result);
    }
    grown += open.isEmpty() ? 0 : result.length();
    if (grown > MAX_EXPANDED) {
      throw writer.failure(
          "the value of " + open.get(0) + " grows beyond " + (MAX_EXPANDED >> 20) + " MiB");
    }
    return result;
  }

  private void scan(Block text, Output out) throws IOException {
    if (++depth > Scanner.MAX_DEPTH) {
      throw writer.failure("placeholders are nested more than " + Scanner.MAX_DEPTH + " deep");
    }
    syntax.apply(this).rewriteWhole(text, out);
    depth--;
  }
}
