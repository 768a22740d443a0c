package org.filterchain.frontend.binding;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.filterchain.frontend.binding.CheckedElement.Traits;
import org.filterchain.frontend.foreign.ForeignClass;
import org.filterchain.frontend.tree.Node;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Parameterizable;
import org.filterchain.spi.Provider;
import org.jspecify.annotations.Nullable;

/** An element, and what each name in it stands for. */
sealed interface ResolvedElement {
  Node node();

  /**
   * An element that a declaration describes.
   *
   * @param provider null if the element is declared as a child of another
   * @param nested the children that the declaration names
   * @param parts the tokenizer and the string filters
   * @param objects the children that a {@code typedef} defines
   * @param stages the chain that it nests
   */
  record Declared(
      Node node,
      Declaration declaration,
      @Nullable Provider provider,
      List<Declared> nested,
      List<ResolvedElement> parts,
      List<Foreign> objects,
      List<ResolvedElement> stages)
      implements ResolvedElement {}

  /**
   * A class that is no provider. Only an instance can tell whether the element suits it, so it has
   * no settings to check.
   *
   * @param params those of its {@code filterreader}; null if a {@code typedef} names it
   */
  record Foreign(Node node, ForeignClass type, @Nullable List<Parameterizable.Param> params)
      implements ResolvedElement, CheckedElement {
    @Override
    public Traits traits() {
      Stream<Parameterizable.Param> given = params == null ? Stream.empty() : params.stream();
      return new Traits(
          given.anyMatch(param -> Traits.hasNonAscii(requireNonNullElse(param.value(), ""))),
          false,
          false,
          Map.of());
    }
  }
}
