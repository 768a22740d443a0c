package org.filterchain.frontend.binding;

import org.filterchain.spi.Format;
import org.filterchain.spi.TemplateEscaper;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Output;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Format.Escaper} that a plugin's filter gets from a format parameter, if it drives the
 * escaper itself. By that interface's contract, text may be held back only once {@link #pass} has
 * been called. So the first call chooses between the format's two escapers.
 */
final class EscaperForCallers implements Format.Escaper {
  private final Format.Escaper simple;
  private final TemplateEscaper holding;
  private final StreamContext context;
  private final Output out;
  private @Nullable Boolean holdsBack;

  EscaperForCallers(Format.Escaper simple, TemplateEscaper holding, StreamContext context) {
    this.simple = simple;
    this.holding = holding;
    this.context = context;
    this.out = new Output(context);
  }

  /** One call of the escaper that may hold text back. */
  private interface Call {
    void run() throws FilterException;
  }

  private boolean holdsBack(boolean ifFirstCall) {
    if (holdsBack == null) {
      holdsBack = ifFirstCall;
    }
    return holdsBack;
  }

  private Block resultOf(Call call) {
    try {
      call.run();
      return out.take();
    } catch (FilterException e) {
      throw new IllegalArgumentException(e.problems().get(0).description(), e);
    }
  }

  @Override
  public Block pass(Block text) {
    return holdsBack(true) ? resultOf(() -> holding.text(text, out)) : simple.pass(text);
  }

  @Override
  public void follow(Block text) {
    if (holdsBack(false)) {
      pass(text);
    } else {
      simple.follow(text);
    }
  }

  @Override
  public String escape(String value, Block following) {
    return holdsBack(false)
        ? resultOf(() -> holding.value(new CallersValue(value, following.copy(), context), out))
            .toString()
        : simple.escape(value, following);
  }

  @Override
  public Block rest() {
    return holdsBack(false) ? resultOf(() -> holding.finish(out)) : simple.rest();
  }

  @Override
  public void finish() {
    if (!holdsBack(false)) {
      simple.finish();
    }
  }

  @Override
  public boolean isInComment() {
    return Boolean.TRUE.equals(holdsBack) ? holding.isInComment() : simple.isInComment();
  }

  /** Only the caller knows the placeholder, and puts its name before a refusal. */
  record CallersValue(String value, Block following, StreamContext context)
      implements TemplateEscaper.Insertion {
    @Override
    public boolean mayBeStructure() {
      return true;
    }

    @Override
    public void warn(String problem, Remedy remedy) {
      context.warn(0, "a value " + problem, remedy);
    }

    @Override
    public FilterException refusal(String problem, @Nullable Remedy remedy) {
      return new FilterException(problem);
    }
  }
}
