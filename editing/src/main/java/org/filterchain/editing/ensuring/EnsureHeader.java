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

/** {@code ensureheader}: makes sure that the input starts with the given text. */
public final class EnsureHeader implements FilterProvider {
  /**
   * A shebang line or an XML declaration, which must stay at the very start of the file. Rust's
   * {@code #![} is not a shebang: it opens an attribute.
   */
  private static final Pattern PROLOG =
      Pattern.compile("#!(?!\\[)[^\r\n]*+(?:\r\n?|\n)?|<\\?xml\\s[^>]*+>(?:[ \t]*+(?:\r\n?|\n))?");

  private static final Pattern LINE_ENDING = Pattern.compile("\r\n?|\n");

  /**
   * How many bytes into the input an existing header may start. This bounds the buffering, however
   * long the lines are.
   */
  private static final int MAX_HEADER_OFFSET = 64 * 1024;

  private static final int CRLF_LENGTH = 2;

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "ensureheader",
            "Inserts a header at the start, but below a #! line or an XML declaration, unless it is"
                + " already there. Blank lines before it are ignored.")
        .with(EnsuredText.TEXT, EnsuredText.FILE)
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
    EnsuredText header = EnsuredText.read(settings);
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
    List<String> significantLines = List.copyOf(lines);
    long searchLimit =
        MAX_HEADER_OFFSET
            + header.lines().stream().mapToLong(line -> line.length() + CRLF_LENGTH).sum();
    return (in, context) -> {
      header.requireCompatibleEncoding(context);
      return new Rewriter() {
        private boolean decided;

        @Override
        public int rewrite(Block text, boolean last, Output out) throws IOException {
          if (!decided && !last && text.length() < searchLimit) {
            return 0;
          }
          int used = 0;
          if (!decided) {
            String start = text.slice(0, (int) Math.min(searchLimit, text.length())).toString();
            used = addHeader(start, header, significantLines, out, context);
            decided = true;
          }
          out.write(text, used, text.length());
          return text.length();
        }
      }.open(in, context);
    };
  }

  /**
   * If the header is missing, writes the prolog and then the header.
   *
   * @param significantLines the header without its leading and trailing blank lines
   * @return the number of input bytes consumed
   */
  private static int addHeader(
      String start,
      EnsuredText header,
      List<String> significantLines,
      Output out,
      StreamContext context)
      throws FilterException {
    Matcher prologMatcher = PROLOG.matcher(start);
    String prolog = prologMatcher.lookingAt() ? prologMatcher.group() : "";
    if (startsWith(start, significantLines)
        || startsWith(start.substring(prolog.length()), significantLines)) {
      return 0;
    }
    Block prologBytes = Block.of(prolog);
    if (prologBytes.length() >= MAX_HEADER_OFFSET - CRLF_LENGTH) {
      throw context.failure(
          1, "the line that must stay first is too long to put a header below it");
    }
    Matcher firstEnding = LINE_ENDING.matcher(start);
    Block ending = Block.of(firstEnding.find() ? firstEnding.group() : "\n");
    out.write(prologBytes);
    if (!prolog.isEmpty() && !prolog.endsWith("\n") && !prolog.endsWith("\r")) {
      out.write(ending);
    }
    header.write(ending, out);
    return prologBytes.length();
  }

  private static boolean startsWith(String text, List<String> significantLines) {
    return text.lines()
        .dropWhile(String::isBlank)
        .limit(significantLines.size())
        .toList()
        .equals(significantLines);
  }
}
