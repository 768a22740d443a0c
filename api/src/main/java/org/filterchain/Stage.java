package org.filterchain;

import java.util.List;
import java.util.Map;
import org.filterchain.engine.BoundStage;
import org.filterchain.engine.ChainPlan;
import org.filterchain.regex.Regex;
import org.filterchain.syntax.Element;

/**
 * One stage of a {@link Chain}, for tools that describe a chain or run it stage by stage.
 *
 * @since 0.1.0
 */
public final class Stage {
  private final BoundStage bound;
  private final ChainPlan plan;

  Stage(BoundStage bound, ChainPlan plan) {
    this.bound = bound;
    this.plan = plan;
  }

  /** Returns the element that this stage was built from, with its location and attributes. */
  public Element element() {
    return bound.element();
  }

  /** Returns each parameter as it was written, or else its default. No property is expanded. */
  public Map<String, String> settings() {
    return bound.settings();
  }

  /** Returns the name of the jar, the folder or the loose recipe that implements it. */
  public String origin() {
    return bound.origin().get();
  }

  /** Returns whether this stage writes as it reads, and buffers no more than a line or a token. */
  public boolean streams() {
    return !bound.holdsInput();
  }

  /**
   * Returns whether this stage's filter declares {@linkplain
   * org.filterchain.spi.Filter#hasIndependentLines independent lines}.
   *
   * @since 0.3.0
   */
  public boolean hasIndependentLines() {
    return bound.filter().hasIndependentLines();
  }

  /**
   * Describes {@linkplain Regex#engine which engine} runs each of this stage's regular expressions,
   * for display. Those of nested elements come first.
   *
   * @since 0.3.0
   */
  public List<String> engines() {
    return bound.patterns().stream().map(Regex::engine).toList();
  }

  /** Returns a text filtered by this stage alone. */
  public Text apply(Text input) {
    return input.through(plan.withStages(List.of(bound)));
  }
}
