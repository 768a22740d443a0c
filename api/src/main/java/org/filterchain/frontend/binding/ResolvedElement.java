package org.filterchain.frontend.binding;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.filterchain.frontend.binding.CheckedElement.Traits;
import org.filterchain.frontend.foreign.ForeignClass;
import org.filterchain.frontend.tree.Node;
import org.filterchain.loading.LoadedService;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Parameterizable;
import org.filterchain.spi.Provider;
import org.jspecify.annotations.Nullable;

/**
 * The result of the second step: an element, with the provider or class that each name in it refers
 * to.
 */
sealed interface ResolvedElement {
  Node node();

  /**
   * An element that has a declaration.
   *
   * @param loaded null if the element is a child that its parent's declaration describes
   * @param nested the children that the declaration describes
   * @param parts the nested tokenizer and string filters
   * @param objects the children that a {@code typedef} defines
   * @param stages the stages of the nested chain
   */
  record Declared(
      Node node,
      Declaration declaration,
      LoadedService.@Nullable OfProvider loaded,
      List<Declared> nested,
      List<ResolvedElement> parts,
      List<Foreign> objects,
      List<ResolvedElement> stages)
      implements ResolvedElement {
    @Nullable Provider provider() {
      return loaded == null ? null : loaded.provider();
    }
  }

  /**
   * An element whose class is not a provider. It has no declaration to check settings against, so
   * it also counts as checked. It is validated later, by configuring an instance.
   *
   * @param params the parameters of its {@code filterreader}; null if a {@code typedef} names it
   */
  record Foreign(Node node, ForeignClass type, @Nullable List<Parameterizable.Param> params)
      implements ResolvedElement, CheckedElement {
    @Override
    public Traits traits() {
      Stream<Parameterizable.Param> given = params == null ? Stream.empty() : params.stream();
      return new Traits(
          given.anyMatch(param -> Traits.hasNonAscii(requireNonNullElse(param.value(), ""))),
          /* holdsInput= */ false,
          /* nestsChain= */ false,
          Map.of());
    }
  }
}
