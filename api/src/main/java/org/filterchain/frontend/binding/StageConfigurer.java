package org.filterchain.frontend.binding;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.filterchain.engine.BoundStage;
import org.filterchain.engine.ChainOptions;
import org.filterchain.engine.NestedStages;
import org.filterchain.engine.ProviderGuard;
import org.filterchain.frontend.binding.CheckedElement.Traits;
import org.filterchain.frontend.foreign.ForeignElement;
import org.filterchain.frontend.tree.Node;
import org.filterchain.loading.Catalog;
import org.filterchain.loading.ContextClassLoader;
import org.filterchain.loading.LoadedService;
import org.filterchain.loading.units.PluginJars;
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.Suggestions;
import org.filterchain.regex.Regex;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.NestedChain;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;
import org.filterchain.spi.Tokenizer;
import org.filterchain.spi.TokenizerProvider;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Value;

/**
 * The fourth and last step: passes each provider its settings, and collects the filter, tokenizer
 * or string filter that it returns.
 */
record StageConfigurer(
    Catalog catalog,
    ChainClassLoaders classLoaders,
    ChainOptions options,
    Set<Map.Entry<String, String>> literalValues,
    List<Regex> patterns,
    Composer composer) {
  BoundStage stage(CheckedElement element) {
    return composer.deeper(element.node(), () -> configureStage(element));
  }

  private BoundStage configureStage(CheckedElement element) {
    int firstPattern = patterns.size();
    int firstComposed = composer.stages.size();
    Optional<Filter> ownFilter = filter(element);
    boolean wholeInput =
        ownFilter.isEmpty() && !element.node().flag(ElementArguments.BY_LINE, true);
    Filter filter =
        ownFilter.orElseGet(
            () ->
                Filter.ofTokens(
                    wholeInput ? Tokenizer.wholeInput() : Tokenizer.lines(),
                    List.of(topLevelStringFilter(element)),
                    null));
    Traits traits = element.traits();
    List<BoundStage> composed = composer.stages.subList(firstComposed, composer.stages.size());
    return new BoundStage(
        element.node().element(),
        element.node().element().name(),
        guardFor(element).wrap(filter),
        filter instanceof NestedStages.WholeInput whole ? whole.stages() : null,
        () -> originOf(element),
        traits.needsUtf8(),
        traits.holdsInput() || wholeInput || composed.stream().anyMatch(BoundStage::holdsInput),
        traits.nestsChain() || !composed.isEmpty(),
        element instanceof CheckedElement.Declared declared ? asWritten(declared) : Map.of(),
        traits.secrets(),
        List.copyOf(patterns.subList(firstPattern, patterns.size())),
        new Suggestions.Cache());
  }

  /** Returns the string filter of an element that is directly in a chain and is not a filter. */
  private StringFilter topLevelStringFilter(CheckedElement element) {
    return stringFilter(element, element.node().flag(ElementArguments.BY_LINE, true))
        .orElseThrow(
            () ->
                element
                    .node()
                    .error(
                        tokenizer(element).isPresent()
                            ? "a tokenizer cannot stand alone: put it inside a tokenfilter"
                            : "its class is not a filter, tokenizer or string filter. One that is"
                                + " written for Ant needs org.filterchain:filterchain-ant."));
  }

  private Optional<Filter> filter(CheckedElement element) {
    if (element instanceof ResolvedElement.Foreign foreign) {
      ForeignElement configured = foreign.type().configuredBy(foreign.node());
      return foreign.params() == null
          ? configured.asFilter()
          : Optional.of(configured.asReader(foreign.params()));
    }
    boolean byLine =
        element.node().has(ElementArguments.BY_LINE)
            && StringFilterProvider.class.isAssignableFrom(typeOf(element));
    return byLine
        ? Optional.empty()
        : configure(element, FilterProvider.class, FilterProvider::filter, /* byLine= */ false);
  }

  private Optional<Tokenizer> tokenizer(CheckedElement element) {
    return (element instanceof ResolvedElement.Foreign foreign && foreign.params() == null
            ? foreign.type().configuredBy(foreign.node()).asTokenizer()
            : configure(
                element,
                TokenizerProvider.class,
                TokenizerProvider::tokenizer,
                /* byLine= */ false))
        .map(guardFor(element)::wrap);
  }

  Optional<StringFilter> stringFilter(CheckedElement element, boolean byLine) {
    Node node = element.node();
    // This only validates the value.
    node.flag(ElementArguments.BY_LINE, true);
    return (element instanceof ResolvedElement.Foreign foreign && foreign.params() == null
            ? foreign
                .type()
                .configuredBy(
                    new Node(node.element().without(ElementArguments.BY_LINE), node.scope()))
                .asStringFilter()
            : configure(
                element, StringFilterProvider.class, StringFilterProvider::stringFilter, byLine))
        .map(guardFor(element)::wrap);
  }

  /** Calls an element's provider with its settings; empty if it is not a provider of that kind. */
  private <P, T> Optional<T> configure(
      CheckedElement element, Class<P> kind, BiFunction<P, Settings, T> factory, boolean byLine) {
    if (!(element instanceof CheckedElement.Declared declared)
        || !kind.isInstance(declared.element().provider())) {
      return Optional.empty();
    }
    P provider = kind.cast(declared.element().provider());
    Settings settings = settings(declared, byLine);
    try {
      return Optional.of(
          requireNonNull(
              ContextClassLoader.of(typeOf(element)).call(() -> factory.apply(provider, settings)),
              "the provider returned null"));
    } catch (ChainException e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError e) {
      throw element
          .node()
          .error(
              "its provider in " + originOf(element) + " failed: " + FailureMessages.describe(e),
              e);
    }
  }

  private Settings settings(CheckedElement.Declared element, boolean byLine) {
    boolean partsGetLines =
        (byLine || !(element.element().provider() instanceof StringFilterProvider))
            && element.parts().stream()
                .allMatch(part -> StringFilterProvider.class.isAssignableFrom(typeOf(part)));
    String name = element.element().declaration().name();
    Optional<Tokenizer> tokenizer = Optional.empty();
    List<StringFilter> filters = new ArrayList<>();
    for (CheckedElement part : element.parts()) {
      Optional<Tokenizer> partTokenizer = tokenizer(part);
      if (partTokenizer.isEmpty()) {
        filters.add(
            stringFilter(part, partsGetLines)
                .orElseThrow(
                    () ->
                        part.node()
                            .error(
                                "it cannot stand in " + name + ": put it directly in the chain")));
      } else if (tokenizer.isEmpty()) {
        tokenizer = partTokenizer;
      } else {
        throw part.node().error(name + " has a tokenizer already: remove one");
      }
    }
    return new BoundSettings(
        element,
        element.nested().stream().map(child -> settings(child, /* byLine= */ false)).toList(),
        tokenizer,
        List.copyOf(filters),
        nestedChain(element),
        byLine,
        this,
        new StringFilterLookup(
            catalog,
            new StageConfigurer(
                catalog, classLoaders, options, literalValues, new ArrayList<>(), composer.fresh()),
            element.node().scope()));
  }

  private NestedChain nestedChain(CheckedElement.Declared element) {
    List<BoundStage> stages = new ArrayList<>();
    int length = 0;
    for (CheckedElement nested : element.stages()) {
      stages.add(stage(nested));
      length = ChainFlattener.addLength(length, stages.get(stages.size() - 1));
    }
    return new NestedStages(stages);
  }

  private static String originOf(CheckedElement element) {
    return element instanceof CheckedElement.Declared declared
        ? requireNonNull(declared.element().loaded()).origin()
        : LoadedService.originOf(typeOf(element));
  }

  private static Class<?> typeOf(CheckedElement element) {
    return element instanceof CheckedElement.Declared declared
        ? requireNonNull(declared.element().provider()).getClass()
        : ((ResolvedElement.Foreign) element).type().type();
  }

  private static ProviderGuard guardFor(CheckedElement element) {
    return new ProviderGuard(
        element.node().element().name(),
        ContextClassLoader.of(typeOf(element)),
        /* locatesFailures= */ !PluginJars.isBuiltIn(typeOf(element).getName()));
  }

  private static Map<String, String> asWritten(CheckedElement.Declared element) {
    Map<String, String> settings = new LinkedHashMap<>();
    for (Parameter<?> parameter : element.element().declaration().parameters()) {
      Optional.ofNullable(element.written().get(parameter.name()))
          .map(Value::toString)
          .or(parameter::defaultValue)
          .ifPresent(text -> settings.put(parameter.name(), text));
    }
    return Collections.unmodifiableMap(settings);
  }
}
