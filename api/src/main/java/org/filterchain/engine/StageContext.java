package org.filterchain.engine;

import java.io.IOException;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.filterchain.bytes.InternalContext;
import org.filterchain.encoding.streams.InputErrors;
import org.filterchain.engine.threads.ParallelizableStage;
import org.filterchain.messages.FailureMessages;
import org.filterchain.spi.Filter;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.Excerpt;
import org.filterchain.text.FilterException;
import org.filterchain.text.LineNumbers;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/** The context of one opened stage. It connects the stage to the state of its {@link Run}. */
final class StageContext implements ParallelizableStage, InternalContext {

  /** Appended to a message whose line number may differ from that in the input. */
  static final String SHIFTED_LINE_NOTE = " (the line is counted after the earlier stages)";

  private static final int MAX_PROBLEM_LENGTH = 500;

  final Run run;
  final ChainState chainState;
  final int index;

  /**
   * The number of lines that precede this stage's input in the whole text. It is nonzero in a
   * nested chain, and after chunks that were filtered in parallel.
   */
  final long linesBefore;

  final Surroundings surroundings;

  /** The source that the filter was opened on, by which a nested chain knows the whole input. */
  @Nullable Source filterInput;

  private @Nullable LineNumbers lineNumbers;
  private boolean needsLineNumbers;

  /** How a stage's input relates to the text of the run. */
  record Surroundings(boolean isWholeText, @Nullable Excerpt excerpt) {
    static final Surroundings NONE = new Surroundings(true, null);
  }

  StageContext(
      Run run, ChainState chainState, int index, long linesBefore, Surroundings surroundings) {
    this.surroundings = surroundings;
    this.run = run;
    this.chainState = chainState;
    this.index = index;
    this.linesBefore = linesBefore;
  }

  private BoundStage stage() {
    return chainState.stages.get(index);
  }

  @Override
  public LineNumbers lineNumbers() {
    needsLineNumbers = true;
    return trackLines();
  }

  @Override
  public LineNumbers trackLines() {
    if (lineNumbers == null) {
      lineNumbers = new LineNumbers(linesBefore);
    }
    return lineNumbers;
  }

  @Override
  public boolean countsLines() {
    return lineNumbers != null;
  }

  @Override
  public boolean needsLineNumbers() {
    return needsLineNumbers;
  }

  @Override
  public boolean isInputPushed() {
    return run.origin.isPushed();
  }

  private ChainOptions options() {
    return run.plan.options();
  }

  @Override
  public Filter filter() {
    return stage().filter();
  }

  @Override
  public Source open(Source in) throws IOException {
    if (stage().needsUtf8()) {
      requireUtf8();
    }
    return filter().open(in, this);
  }

  @Override
  public ParallelizableStage advancedBy(long lines) {
    return new StageContext(run, chainState, index, linesBefore + lines, surroundings);
  }

  @Override
  public byte[] allocateOutputBuffer(int length) {
    return new byte[length];
  }

  /**
   * The size is known only for the first stage of the top-level chain, which gets the input itself.
   */
  @Override
  public long expectedBufferedBytes() {
    long size =
        index == 0 && chainState.equals(run.topLevel) && stage().holdsInput()
            ? run.origin.size()
            : 0;
    return size <= options().maxBuffer() ? size : 0;
  }

  @Override
  public String name() {
    return run.origin.name();
  }

  @Override
  public String destination() {
    return run.destination;
  }

  @Override
  public Optional<String> path() {
    return run.path();
  }

  @Override
  public Optional<Excerpt> excerpt() {
    return Optional.ofNullable(surroundings.excerpt());
  }

  @Override
  public boolean seesWholeText() {
    return surroundings.isWholeText();
  }

  @Override
  public Charset encoding() {
    return run.input.charsetOrUtf8();
  }

  @Override
  public Duration regexTimeout() {
    return options().regexTimeout();
  }

  @Override
  public void checkHeld(long bytes) throws FilterException {
    if (bytes > options().maxBuffer()) {
      throw ChainOptions.overLimit(options().maxBuffer(), description -> problemAt(0, description));
    }
  }

  @Override
  public void requireUtf8() throws FilterException {
    run.input.utf8Guard().requireUtf8();
  }

  @Override
  public boolean isStrict() {
    return options().strict();
  }

  @Override
  public void unresolved(Placeholder placeholder, Collection<String> known) {
    unresolved(placeholder, known, "");
  }

  @Override
  public void unresolved(Placeholder placeholder, Collection<String> known, String advice) {
    if (isStrict()) {
      chainState.placeholders.add(
          index,
          new Placeholder(
              placeholder.text(),
              placeholder.name(),
              linesBefore + placeholder.line(),
              placeholder.column()),
          known,
          advice);
    }
  }

  @Override
  public void resolved(String placeholderText) {
    if (isStrict()) {
      chainState.placeholders.resolve(index, placeholderText);
    }
  }

  @Override
  public FilterException failure(String problem) {
    return failure(0, problem);
  }

  @Override
  public FilterException failure(long line, String problem) {
    return new FilterException(problemAt(line, problem));
  }

  @Override
  public FilterException failure(long line, String description, Throwable cause) {
    return new FilterException(List.of(located(line, description)), cause);
  }

  @Override
  public void warn(String problem) {
    warn(0, problem);
  }

  @Override
  public void warn(long line, String problem) {
    if (chainState.isFirstWarning(index, problem)) {
      options().warnings().accept(problemAt(line, problem));
    }
  }

  @Override
  public void warn(long line, String problem, Remedy remedy) {
    if (chainState.isFirstWarning(index, problem)) {
      options().warnings().accept(problemAt(line, problem).with(remedy));
    }
  }

  private Problem problemAt(long line, String problem) {
    String redacted = BoundStage.redact(problem, stage().secrets());
    return located(
        line, stage().label() + ": " + FailureMessages.shortened(redacted, MAX_PROBLEM_LENGTH));
  }

  private Problem located(long line, String description) {
    return line > 0
        ? Problem.at(
            run.input.lineLocator().apply(linesBefore + line),
            description + (chainState.mayHaveShiftedLines(index) ? SHIFTED_LINE_NOTE : ""))
        : Problem.at(InputErrors.location(name(), 0), description);
  }
}
