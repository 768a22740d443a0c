package org.filterchain.editing.ensuring;

import java.io.IOException;
import org.filterchain.regex.Regex;
import org.filterchain.regex.Searcher;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.filterchain.text.Excerpt;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/** {@code ensureline}: makes sure that the input has the given line. */
public final class EnsureLine implements FilterProvider {
  private static final Parameter<String> MATCHING =
      Parameter.text(
          "matching", "A pattern. Each line in which it is found is replaced with the text.");
  private static final Parameter<Boolean> ONCE =
      Parameter.flag("once", "Replaces only the last matching line.");
  private static final Parameter<String> BEFORE =
      Parameter.text(
          "before", "A pattern. A missing line goes above the first line in which it is found.");
  private static final Parameter<String> AFTER =
      Parameter.text(
          "after", "A pattern. A missing line goes below the last line in which it is found.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "ensureline",
            "Adds a line, unless it is already there or replaces a matching line. It goes at the"
                + " end, unless before or after finds a place.")
        .with(EnsuredText.TEXT, EnsuredText.FILE, MATCHING, ONCE, BEFORE, AFTER)
        .withFeature(Declaration.Feature.YIELDS_NAME)
        .withExample(
            "ensureline 'port=80' matching='^port='", "port=1\nhost=a\n", "port=80\nhost=a\n")
        .withExample("ensureline target/", "*.log\n", "*.log\ntarget/\n")
        .withExample(
            "ensureline 'debug=no' after='^\\[main]'",
            "[main]\nname=a\n",
            "[main]\ndebug=no\nname=a\n");
  }

  @Override
  public Filter filter(Settings settings) {
    EnsuredText content = EnsuredText.read(settings);
    if (content.lines().size() != 1) {
      throw settings.error(
          "the text must be one line, and has "
              + content.lines().size()
              + ": ensureblock takes any number");
    }
    if (settings.find(BEFORE).isPresent() && settings.find(AFTER).isPresent()) {
      throw settings.error("set either before or after");
    }
    if (settings.get(ONCE) && settings.find(MATCHING).isEmpty()) {
      throw settings.error(ONCE, "it chooses among the lines that matching= finds: set that too");
    }
    Rule rule =
        new Rule(
            content,
            regex(settings, MATCHING),
            settings.get(ONCE),
            regex(settings, BEFORE),
            regex(settings, AFTER));
    return (in, context) -> {
      content.requireCompatibleEncoding(context);
      return new Editor(rule, context).open(in, context);
    };
  }

  private static @Nullable Regex regex(Settings settings, Parameter<String> parameter) {
    return settings.find(parameter).isPresent() ? settings.regex(parameter, 0) : null;
  }

  private record Rule(
      EnsuredText content,
      @Nullable Regex matching,
      boolean once,
      @Nullable Regex before,
      @Nullable Regex after) {}

  /**
   * Whether a place is the right one depends on the rest of the input. So the editor stops writing
   * at the best place so far, and holds the lines after it until a later line or the end decides.
   */
  private static final class Editor extends LineEditor {
    private final Rule rule;
    private final Block wanted;
    private final @Nullable Searcher matching;
    private final @Nullable Searcher before;
    private final @Nullable Searcher after;
    private final Output held;

    /** Whether a line equals the wanted one or matches, so that none has to be added. */
    private boolean found;

    private @Nullable Candidate candidate;

    /**
     * A place where the wanted line goes unless a later line decides otherwise.
     *
     * @param replaced the line that stands there; null if the wanted line is inserted
     */
    private record Candidate(@Nullable Block replaced, Block ending) {}

    Editor(Rule rule, StreamContext context) throws FilterException {
      super(context);
      this.rule = rule;
      wanted = rule.content().lines().get(0);
      matching = searcher(rule.matching());
      before = searcher(rule.before());
      after = searcher(rule.after());
      held = new Output(context);
    }

    private @Nullable Searcher searcher(@Nullable Regex regex) throws FilterException {
      return regex == null ? null : regex.open(context);
    }

    @Override
    void edit(Block line, Block ending, Output out) throws IOException {
      if (line.equals(wanted) || finds(matching, line)) {
        found = true;
        dropCandidate(out);
        if (rule.once()) {
          candidate = new Candidate(line.copy(), ending.copy());
        } else {
          write(wanted, ending, out);
        }
      } else if (!found && finds(after, line)) {
        dropCandidate(out);
        write(line, ending, out);
        // Below an unterminated line is the end of the input, where a line goes anyway.
        candidate = ending.isEmpty() ? null : new Candidate(null, lastEnding());
      } else {
        if (!found && candidate == null && finds(before, line)) {
          candidate = new Candidate(null, lastEnding());
        }
        write(line, ending, candidate == null ? out : held);
      }
    }

    private void dropCandidate(Output out) throws FilterException {
      if (candidate != null) {
        if (candidate.replaced() != null) {
          write(candidate.replaced(), candidate.ending(), out);
        }
        out.write(held.take());
        candidate = null;
      }
    }

    @Override
    void finish(Output out) throws IOException {
      if (candidate != null) {
        if (!found) {
          rule.content().checkVisible(Excerpt.Position.INSIDE, context);
        }
        write(wanted, candidate.ending(), out);
        out.write(held.take());
      } else if (!found) {
        append(rule.content(), out);
      }
    }

    private static boolean finds(@Nullable Searcher searcher, Block line) throws FilterException {
      return searcher != null && searcher.find(line);
    }

    private static void write(Block line, Block ending, Output out) throws FilterException {
      out.write(line);
      out.write(ending);
    }
  }
}
