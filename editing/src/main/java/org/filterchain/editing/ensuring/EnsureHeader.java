package org.filterchain.editing.ensuring;

import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.filterchain.editing.headers.Edit;
import org.filterchain.editing.headers.FileStart;
import org.filterchain.editing.headers.HeaderRule;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.filterchain.text.Excerpt;
import org.filterchain.text.Lines;
import org.filterchain.text.Output;
import org.filterchain.text.Rewriter;
import org.filterchain.text.StreamContext;

/** {@code ensureheader}: makes sure that the input starts with the given text. */
public final class EnsureHeader implements FilterProvider {
  /** The values of {@code comment}. */
  public enum Comment {
    NONE,
    AUTO
  }

  private static final Parameter<Comment> COMMENT =
      Parameter.choice(
              "comment",
              "With auto, the header is plain text, and is written as a comment of the file's"
                  + " language. A file of an unknown language is left alone.",
              Comment.class)
          .orElse("none");
  private static final Parameter<String> MATCHING =
      Parameter.text(
          "matching",
          "The pattern of an older header, which is sought in each comment at the start. The lines"
              + " that it matches are replaced.");

  /**
   * How many bytes into the input an existing header may start. This bounds the buffering, however
   * long the lines are.
   */
  private static final int MAX_HEADER_OFFSET = 64 * 1024;

  /** What a line may gain from its comment sign and its ending. */
  private static final int MAX_LINE_OVERHEAD = 8;

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "ensureheader",
            "Inserts a header at the start, but below what must come first, such as a #! line or"
                + " <?php. A header that differs only in its years counts as there already.")
        .with(EnsuredText.TEXT, EnsuredText.FILE, COMMENT, MATCHING)
        .withFeature(Declaration.Feature.YIELDS_NAME)
        .withExample(
            Example.of(
                    "ensureheader file=header.txt",
                    "#!/bin/sh\nls\n",
                    "#!/bin/sh\n# (c) Example\nls\n")
                .withFile("header.txt", "# (c) Example\n"))
        .withExample(
            Example.of(
                    "ensureheader '(c) 2026 Example' comment=auto matching='\\d+ Old Ltd'",
                    "// (c) 2019 Old Ltd\npackage main\n",
                    "// (c) 2026 Example\n\npackage main\n")
                .withPath("main.go"));
  }

  @Override
  public Filter filter(Settings settings) {
    EnsuredText header = EnsuredText.read(settings);
    HeaderRule rule =
        new HeaderRule(
            header.lines().stream().map(Block::toString).toList(),
            settings.get(COMMENT) == Comment.AUTO,
            settings.find(MATCHING).isPresent()
                ? settings.regex(MATCHING, Pattern.MULTILINE)
                : null);
    if (rule.lines().stream().allMatch(String::isBlank)) {
      throw settings.error("the header is blank");
    }
    if (rule.writesComment() && !rule.hasWords()) {
      throw settings.error(COMMENT, "the header needs a word, by which it can be found again");
    }
    if (rule.writesComment() && rule.isComment()) {
      settings.warn("the header looks like a comment already: with comment=auto, give plain text");
    }
    int limit =
        MAX_HEADER_OFFSET
            + header.lines().stream().mapToInt(line -> line.length() + MAX_LINE_OVERHEAD).sum();
    return (in, context) -> new Editor(header, rule, limit, context).open(in, context);
  }

  /** Holds the start of the input until the edit is known, and then copies the rest. */
  private static final class Editor implements Rewriter {
    private final EnsuredText header;
    private final HeaderRule rule;
    private final int limit;
    private final StreamContext context;
    private boolean decided;

    Editor(EnsuredText header, HeaderRule rule, int limit, StreamContext context) {
      this.header = header;
      this.rule = rule;
      this.limit = limit;
      this.context = context;
    }

    @Override
    public int rewrite(Block text, boolean last, Output out) throws IOException {
      try {
        int used = decided ? 0 : writeStart(text, last, out);
        decided = true;
        out.write(text, used, text.length());
        return text.length();
      } catch (FileStart.TooShort e) {
        return 0;
      }
    }

    /** Writes the input up to the end of the edit, and returns how many bytes that has used. */
    private int writeStart(Block text, boolean last, Output out) throws IOException {
      FileStart.Extent extent = last ? FileStart.Extent.WHOLE_FILE : FileStart.Extent.SO_FAR;
      int length = last ? text.length() : Lines.endOfWholeLines(text);
      if (text.length() >= limit) {
        extent = FileStart.Extent.UP_TO_LIMIT;
        length = limit;
      }
      String start = text.slice(0, length).toString();
      String ending = EnsuredText.defaultEnding(context).toString();
      Optional<Edit> found = rule.editFor(new FileStart(start, extent), ending, context);
      if (found.isEmpty()) {
        return 0;
      }
      Edit edit = found.get();
      header.requireCompatibleEncoding(context);
      if (edit.from() == edit.to()) {
        header.checkVisible(
            edit.from() == 0 ? Excerpt.Position.BEFORE : Excerpt.Position.INSIDE, context);
      }
      out.write(text, 0, Block.of(start.substring(0, edit.from())).length());
      out.write(Block.of(edit.replacement()));
      return Block.of(start.substring(0, edit.to())).length();
    }
  }
}
