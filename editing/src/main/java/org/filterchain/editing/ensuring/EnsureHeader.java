package org.filterchain.editing.ensuring;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.filterchain.text.StreamContext;

/** {@code ensureheader}: sees to it that the input starts with some text. */
public final class EnsureHeader implements FilterProvider {
  /** What works only at the very start. Rust's {@code #![} opens an attribute. */
  private static final Pattern FIRST =
      Pattern.compile("#!(?!\\[)[^\r\n]*+(?:\r\n?|\n)?|<\\?xml\\s[^>]*+>(?:[ \t]*+(?:\r\n?|\n))?");

  private static final Pattern ENDING = Pattern.compile("\r\n?|\n");

  /** How far into the input a header may start. No more is held, however long the lines are. */
  private static final int REACH = 64 * 1024;

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "ensureheader",
            "Puts a text first, but below a #! line or an XML declaration, unless it stands there"
                + " or after blank lines.")
        .with(Content.TEXT, Content.FILE)
        .withFeature(Declaration.Feature.YIELDS_NAME)
        .withExample(
            Example.of(
                    "ensureheader file=header.txt",
                    "#!/bin/sh\nls\n",
                    "#!/bin/sh\n# (c) Example\nls\n")
                .withFile("header.txt", "# (c) Example\n"));
  }

  @Override
  public Filter filter(Settings settings) {
    Content header = Content.read(settings);
    List<String> lines =
        header.lines().stream()
            .map(Block::toString)
            .dropWhile(String::isBlank)
            .collect(Collectors.toCollection(ArrayList::new));
    if (lines.isEmpty()) {
      throw settings.error("the header is blank");
    }
    while (lines.get(lines.size() - 1).isBlank()) {
      lines.remove(lines.size() - 1);
    }
    List<String> words = List.copyOf(lines);
    long reach = REACH + header.lines().stream().mapToLong(line -> line.length() + 2).sum();
    return (in, context) -> {
      header.checkFits(context);
      return new Rewriter() {
        private boolean decided;

        @Override
        public int rewrite(Block text, boolean last, Output out) throws IOException {
          if (!decided && !last && text.length() < reach) {
            return 0;
          }
          int used =
              decided
                  ? 0
                  : addHeader(
                      text.slice(0, (int) Math.min(reach, text.length())).toString(),
                      header,
                      words,
                      out,
                      context);
          decided = true;
          out.write(text, used, text.length());
          return text.length();
        }
      }.open(in, context);
    };
  }

  /**
   * Writes what goes above the header, and the header, if it is missing. Returns the bytes used.
   */
  private static int addHeader(
      String start, Content header, List<String> words, Output out, StreamContext context)
      throws FilterException {
    Matcher first = FIRST.matcher(start);
    String above = first.lookingAt() ? first.group() : "";
    if (startsWith(start, words) || startsWith(start.substring(above.length()), words)) {
      return 0;
    }
    Block kept = Block.of(above);
    if (kept.length() >= REACH - 2) {
      throw context.failure(
          1, "the line that must stay first is too long to put a header below it");
    }
    Matcher found = ENDING.matcher(start);
    Block ending = Block.of(found.find() ? found.group() : "\n");
    out.write(kept);
    out.write(
        above.isEmpty() || above.endsWith("\n") || above.endsWith("\r") ? Block.EMPTY : ending);
    header.write(ending, out);
    return kept.length();
  }

  private static boolean startsWith(String text, List<String> words) {
    return text.lines().dropWhile(String::isBlank).limit(words.size()).toList().equals(words);
  }
}
