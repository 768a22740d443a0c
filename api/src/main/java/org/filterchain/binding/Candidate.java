package org.filterchain.binding;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.filterchain.engine.Boundary;
import org.filterchain.foreign.ForeignClass;
import org.filterchain.names.Causes;
import org.filterchain.registry.ContextLoader;
import org.filterchain.registry.Published;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Parameterizable;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;
import org.filterchain.spi.Tokenizer;
import org.filterchain.spi.TokenizerProvider;
import org.filterchain.syntax.ChainException;
import org.filterchain.types.Node;

/** What an element's name stands for, before its place decides which role it has to play. */
sealed interface Candidate {
  /** Returns the element. */
  Node node();

  /** Returns the jar that the implementation came from. */
  String origin();

  /** Returns the element as a stage of its own, if it is one. */
  Optional<Filter> filter();

  Optional<Tokenizer> tokenizer();

  /** Returns the element as a string filter, which names itself in its failures. */
  Optional<StringFilter> stringFilter();

  /** Returns the class that implements it. */
  Class<?> type();

  default Boundary boundary() {
    return new Boundary(node().element().name(), ContextLoader.of(type()));
  }

  default ChainException error(String problem) {
    return node().error(problem);
  }

  /** Returns the element without {@code byline}, which is for the binder and not for the filter. */
  private static Node withoutByLine(Node node) {
    node.flag(Binder.BY_LINE, true);
    return new Node(node.element().without(Binder.BY_LINE), node.scope());
  }

  /** A provider. */
  record Provided(Binder binder, Node node, Published published) implements Candidate {
    @Override
    public String origin() {
      return published.origin();
    }

    @Override
    public Class<?> type() {
      return published.provider().getClass();
    }

    @Override
    public Optional<Filter> filter() {
      boolean byLine =
          node.has(Binder.BY_LINE) && published.provider() instanceof StringFilterProvider;
      return published.provider() instanceof FilterProvider provider && !byLine
          ? Optional.of(configure(node, provider::filter))
          : Optional.empty();
    }

    @Override
    public Optional<Tokenizer> tokenizer() {
      return published.provider() instanceof TokenizerProvider provider
          ? Optional.of(boundary().around(configure(node, provider::tokenizer)))
          : Optional.empty();
    }

    @Override
    public Optional<StringFilter> stringFilter() {
      return published.provider() instanceof StringFilterProvider provider
          ? Optional.of(boundary().around(configure(withoutByLine(node), provider::stringFilter)))
          : Optional.empty();
    }

    private <T> T configure(Node element, Function<Settings, T> step) {
      try {
        Settings settings =
            node.scope()
                .nested(
                    node.element(),
                    () -> new BoundSettings(binder, element, published.declaration()));
        return requireNonNull(
            ContextLoader.of(type()).call(() -> step.apply(settings)),
            "the provider returned null");
      } catch (ChainException e) {
        throw e;
      } catch (RuntimeException | LinkageError | AssertionError e) {
        throw node.error("its provider in " + origin() + " failed: " + Causes.describe(e), e);
      }
    }
  }

  /** A class that {@code typedef} names. */
  record Defined(Node node, Class<?> type, ClassLoader loader) implements Candidate {
    @Override
    public String origin() {
      return Published.originOf(type);
    }

    @Override
    public Optional<Filter> filter() {
      return new ForeignClass(type, node, loader).asFilter();
    }

    @Override
    public Optional<Tokenizer> tokenizer() {
      return new ForeignClass(type, node, loader)
          .asTokenizer()
          .map(found -> boundary().around(found));
    }

    @Override
    public Optional<StringFilter> stringFilter() {
      return new ForeignClass(type, withoutByLine(node), loader)
          .asStringFilter()
          .map(found -> boundary().around(found));
    }
  }

  /** The class that a {@code filterreader} names. */
  record Reading(
      Node node, Class<?> type, ClassLoader loader, List<Parameterizable.Param> parameters)
      implements Candidate {
    @Override
    public String origin() {
      return Published.originOf(type);
    }

    @Override
    public Optional<Filter> filter() {
      return Optional.of(new ForeignClass(type, node, loader).asReader(parameters));
    }

    @Override
    public Optional<Tokenizer> tokenizer() {
      return Optional.empty();
    }

    @Override
    public Optional<StringFilter> stringFilter() {
      return Optional.empty();
    }
  }
}
