package org.filterchain.placeholders;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.filterchain.spi.TemplateEscaper;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * The escaper for a text whose name tells no format. A format may claim the text by its first line.
 * Failing that, each line is shown to the {@link GuessableFormat}s: one takes over at the first
 * line that speaks for it, and is dropped for good at the first that speaks against it.
 *
 * <p>Only the start of the current line is ever held back, so a live pipe is not delayed.
 */
public final class FormatDetector implements TemplateEscaper {
  /** How much of a line is judged. */
  public static final int MAX_LINE_BYTES = 256;

  /** How much text may precede the line that decides. */
  private static final int MAX_UNDECIDED_BYTES = 64 * 1024;

  /** Finds the escaper of the format that claims a first line. */
  @FunctionalInterface
  public interface Signatures {
    Optional<TemplateEscaper> escaperFor(String firstLine) throws FilterException;
  }

  private final Signatures signatures;
  private final List<GuessableFormat> candidates;
  private final StreamContext context;
  private final TemplateEscaper unknown;
  private TemplateEscaper current;
  private boolean sawFirstLine;

  /** The guess that {@link #current} belongs to. */
  private @Nullable GuessableFormat guess;

  /** What has been written without a guess. The escaper of a later one has to see it too. */
  private final ByteArrayOutputStream undecided = new ByteArrayOutputStream();

  /** The start of the current line. Until there is a guess, it is held back until it is judged. */
  private final ByteArrayOutputStream lineStart = new ByteArrayOutputStream();

  private boolean lineIsJudged;
  private String previousLine = "";

  /** Creates the escaper for one stream. */
  public FormatDetector(
      Signatures signatures, List<GuessableFormat> candidates, StreamContext context) {
    boolean seesWholeText = SubstitutionWriter.seesWholeText(context);
    this.signatures = signatures;
    this.candidates = new ArrayList<>(seesWholeText ? candidates : List.of());
    this.context = context;
    this.unknown = new UnknownFormatEscaper(seesWholeText);
    this.current = unknown;
    this.sawFirstLine = !seesWholeText;
  }

  @Override
  public void text(Block text, Output out) throws FilterException {
    int at = 0;
    while (at < text.length() && isJudging()) {
      int lineFeed = text.indexOf('\n', at);
      int end = lineFeed < 0 ? text.length() : lineFeed + 1;
      if (lineIsJudged) {
        write(text.slice(at, end), out);
      } else {
        end = Math.min(end, at + MAX_LINE_BYTES - lineStart.size());
        lineStart.writeBytes(text.slice(at, end).toByteArray());
        if (guess != null) {
          current.text(text.slice(at, end), out);
        }
        if (end == lineFeed + 1 || lineStart.size() == MAX_LINE_BYTES) {
          judgeLine("", out);
        }
      }
      lineIsJudged &= end != lineFeed + 1;
      at = end;
    }
    if (at < text.length()) {
      current.text(text.slice(at), out);
    }
  }

  @Override
  public void value(Insertion insertion, Output out) throws FilterException {
    if (isJudging() && !lineIsJudged) {
      judgeLine(GuessableFormat.VALUE + insertion.following().toString(), out);
    }
    remember(Block.of(insertion.value()));
    current.value(insertion, out);
  }

  @Override
  public void finish(Output out) throws FilterException {
    if (isJudging() && !lineIsJudged) {
      judgeLine("", out);
    }
    current.finish(out);
  }

  @Override
  public boolean isInComment() {
    return current.isInComment();
  }

  @Override
  public boolean needsEarlierLines() {
    return false;
  }

  private boolean isJudging() {
    return !sawFirstLine || !candidates.isEmpty();
  }

  /** Chooses the escaper for the current line, and gives it the text that was held back. */
  private void judgeLine(String rest, Output out) throws FilterException {
    Block start = Block.wrap(lineStart.toByteArray(), 0, lineStart.size());
    lineStart.reset();
    lineIsJudged = true;
    boolean wasHeldBack = guess == null;
    if (!sawFirstLine) {
      sawFirstLine = true;
      Optional<TemplateEscaper> claimed = signatures.escaperFor(start.toString().stripTrailing());
      if (claimed.isPresent()) {
        candidates.clear();
        current = claimed.get();
      }
    }
    String line = (start + rest).stripTrailing();
    if (!line.isEmpty()) {
      weigh(line, out);
      previousLine = line;
    }
    if (wasHeldBack) {
      write(start, out);
    }
  }

  private void weigh(String line, Output out) throws FilterException {
    for (GuessableFormat format : List.copyOf(candidates)) {
      GuessableFormat.Evidence evidence = format.evidenceIn(line, previousLine);
      if (evidence == GuessableFormat.Evidence.AGAINST) {
        candidates.remove(format);
        if (guess != null) {
          current.finish(out);
          current = unknown;
        }
      } else if (evidence == GuessableFormat.Evidence.FOR && guess == null) {
        guess = format;
        candidates.retainAll(List.of(format));
        current = format.tolerantEscaper();
        current.text(Block.wrap(undecided.toByteArray(), 0, undecided.size()), new Output(context));
        return;
      }
    }
  }

  private void write(Block text, Output out) throws FilterException {
    remember(text);
    current.text(text, out);
  }

  private void remember(Block written) {
    if (guess == null && !candidates.isEmpty()) {
      undecided.writeBytes(written.toByteArray());
      if (undecided.size() > MAX_UNDECIDED_BYTES) {
        candidates.clear();
      }
    }
  }
}
