package org.filterchain.filters.placeholders;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.filterchain.text.Block;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;

/** Expands the property references of one stream. A reference ends at its first brace. */
final class Expander implements Rewriter {
  private static final int WAIT = -1;
  private static final Block DEFAULT_MARK = Block.of(":-");

  /** How much longer than the longest name a reference can be: room for a default. */
  private static final int SLACK = 64 * 1024;

  /** Hidden references overlap, so no more than this of each is reported. */
  private static final int LONGEST_HIDDEN = 256;

  /**
   * The properties.
   *
   * @param opening what a reference of ours starts with: a dollar, a brace and the prefix
   * @param stop what, besides a brace, shows that no known name is being read
   */
  record Names(Map<Block, Block> values, Set<String> known, Block opening, int longest, char stop) {
    static Names of(Map<String, String> properties, String prefix) {
      Map<Block, Block> values = new HashMap<>();
      Set<String> known = new HashSet<>();
      int longest = 0;
      boolean multiline = false;
      for (Map.Entry<String, String> property : properties.entrySet()) {
        if (property.getKey().startsWith(prefix)) {
          Block name = Block.of(property.getKey());
          values.put(name, Block.of(property.getValue()));
          known.add(property.getKey());
          longest = Math.max(longest, name.length());
          multiline |= name.indexOf('\n', 0) >= 0;
        }
      }
      return new Names(values, known, Block.of("${" + prefix), longest, multiline ? '}' : '\n');
    }

    boolean hasPrefix() {
      return opening.length() > 2;
    }
  }

  private final Names names;
  private final LazyValues lazy;
  private final boolean defaults;
  private final Substitution writer;

  /** Whether this is inside a reference that cannot be known, which stays up to its brace. */
  private boolean passing;

  /** No brace or stop stands before this index of the text at hand, from where it is being read. */
  private int searched;

  Expander(Names names, LazyValues lazy, boolean defaults, Substitution writer) {
    this.lazy = lazy;
    this.names = names;
    this.defaults = defaults;
    this.writer = writer;
  }

  @Override
  public int rewrite(Block text, boolean last, Output out) throws IOException {
    int at = 0;
    searched = 0;
    while (at < text.length() && !out.isFull()) {
      int hit =
          passing
              ? text.indexOfEither('}', writer.isStrict() ? '$' : '}', at)
              : text.indexOf('$', at);
      at = writer.keep(text, at, hit < 0 ? text.length() : hit, out);
      int next = hit < 0 ? at : passing ? passed(text, at, last, out) : dollar(text, at, last, out);
      if (next == WAIT) {
        break;
      }
      at = next;
    }
    return at;
  }

  /** An unclosed reference hides the next one, as in Ant. A strict chain reports that one. */
  private int passed(Block text, int at, boolean last, Output out) throws IOException {
    passing = text.byteAt(at) != '}';
    int end = passing ? closeOrStop(text, at, text.length()) : at;
    if (passing && end < 0 && !last && text.length() - at < SLACK) {
      return WAIT;
    }
    if (passing && text.startsWith(names.opening(), at) && end >= 0 && text.byteAt(end) == '}') {
      writer.report(text, at, Math.min(end + 1, at + LONGEST_HIDDEN), "", List.of());
    }
    return writer.keep(text, at, at + 1, out);
  }

  /** Each unclosed reference would search the same text again, so the search goes on instead. */
  private int closeOrStop(Block text, int from, int reach) {
    int found = text.slice(0, reach).indexOfEither('}', names.stop(), Math.max(from, searched));
    searched = Math.max(searched, found < 0 ? reach : found);
    return found;
  }

  private int dollar(Block text, int at, boolean last, Output out) throws IOException {
    if (at + 1 < text.length() && text.byteAt(at + 1) == '$') {
      return writer.keep(text, names.hasPrefix() ? at : writer.skip(text, at, at + 1), at + 2, out);
    }
    if (text.startsWith(names.opening(), at)) {
      return reference(text, at, last, out);
    }
    return !last && names.opening().startsWith(text.slice(at), 0)
        ? WAIT
        : writer.keep(text, at, at + 1, out);
  }

  private int reference(Block text, int at, boolean last, Output out) throws IOException {
    int reach = (int) Math.min(text.length(), (long) at + names.longest() + SLACK);
    int close = closeOrStop(text, at + 2, reach);
    if (close < 0 && !last && reach == text.length()) {
      return WAIT;
    }
    if (close < 0 || text.byteAt(close) != '}') {
      passing = !names.hasPrefix();
      return writer.keep(text, at, at + 2, out);
    }
    Block inside = text.slice(at + 2, close);
    int mark = defaults ? inside.indexOf(DEFAULT_MARK, 0) : -1;
    Block name = mark < 0 ? inside : inside.slice(0, mark);
    Block value = names.values().get(name);
    value = value != null ? value : lazy.get(name);
    if (mark >= 0 && (value == null || value.isEmpty())) {
      // A default is written in the file's own format already, so it is not escaped.
      writer.resolved(text, at, close + 1);
      int start = writer.skip(text, at, at + 2 + mark + DEFAULT_MARK.length());
      return writer.skip(text, writer.keep(text, start, close, out), close + 1);
    }
    if (value != null) {
      return writer.replace(text, at, close + 1, value, out);
    }
    if (writer.isStrict()) {
      writer.report(text, at, close + 1, name.toString(), names.known());
    }
    return writer.keep(text, at, close + 1, out);
  }
}
