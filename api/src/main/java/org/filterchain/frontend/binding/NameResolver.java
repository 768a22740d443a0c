package org.filterchain.frontend.binding;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.filterchain.frontend.tree.Node;
import org.filterchain.frontend.tree.Scope;
import org.filterchain.frontend.trust.Trust;
import org.filterchain.loading.Catalog;
import org.filterchain.loading.LoadedService;
import org.filterchain.loading.UnknownNameErrors;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Parameterizable;
import org.filterchain.syntax.Element;
import org.jspecify.annotations.Nullable;

/**
 * The second step: finds the provider or the class behind each name in a stage.
 *
 * @param caller the provider that is composed of the stage; null if the user wrote it
 */
record NameResolver(
    Catalog catalog,
    ChainClassLoaders classLoaders,
    Map<String, Node> typedefs,
    @Nullable LoadedService caller) {
  ResolvedElement stage(Node node) {
    return resolve(node, "filter");
  }

  private ResolvedElement resolve(Node node, String role) {
    Node typedef = typedefs.get(node.name());
    if (typedef != null) {
      Optional<LoadedService.OfProvider> provider = providerNamedBy(typedef);
      return provider.isPresent() ? resolveProvider(node, provider.get()) : foreign(node, typedef);
    }
    Element element = node.element();
    if (element.is(FilterReaderElement.NAME)) {
      return resolveFilterReader(node);
    }
    return resolveProvider(
        node,
        catalog
            .providers()
            .find(element.name(), element.location(), caller)
            .orElseThrow(
                () ->
                    UnknownNameErrors.noSuchProvider(
                        catalog, element.name(), role, typedefs.keySet(), element.location())));
  }

  private ResolvedElement.Foreign foreign(Node node, Node typedef) {
    // The class may do anything with its attributes.
    node.trust().checkLoading(node.element());
    return new ResolvedElement.Foreign(node, classLoaders.loadClass(typedef), null);
  }

  private ResolvedElement resolveFilterReader(Node node) {
    List<Parameterizable.Param> params =
        FilterReaderElement.params(node).stream().map(FilterReaderElement::toParam).toList();
    node.trust().checkElement(node.element(), new FilterReaderDeclaration().declaration());
    Optional<LoadedService.OfProvider> provider = providerNamedBy(node);
    if (provider.isPresent()) {
      // Whoever has a say in any part of the element can choose what its parameters mean.
      Scope scope =
          node.trust() == Trust.NONE
              ? node.scope().called(node.scope().base(), Trust.NONE)
              : node.scope();
      return resolveProvider(
          new Node(FilterReaderElement.toElement(node, provider.get().declaration()), scope),
          provider.get());
    }
    Element bare = Element.of(node.required("classname"), node.element().location());
    return new ResolvedElement.Foreign(
        new Node(bare, node.scope()), classLoaders.loadClass(node), params);
  }

  private Optional<LoadedService.OfProvider> providerNamedBy(Node owner) {
    return catalog
        .providers()
        .find(owner.required("classname"), owner.element().location())
        .or(() -> classLoaders.provider(owner));
  }

  private ResolvedElement resolveProvider(Node node, LoadedService.OfProvider loaded) {
    return node.scope()
        .nested(node.element(), () -> resolveDeclared(node, loaded.declaration(), loaded));
  }

  private ResolvedElement.Declared resolveDeclared(
      Node node, Declaration declaration, LoadedService.@Nullable OfProvider provider) {
    node.trust().checkElement(node.element(), declaration);
    List<ResolvedElement.Declared> nested = new ArrayList<>();
    List<ResolvedElement> parts = new ArrayList<>();
    List<ResolvedElement.Foreign> objects = new ArrayList<>();
    List<Element> chain = new ArrayList<>();
    for (Element child : node.element().children()) {
      if (isDataType(child, declaration)) {
        continue;
      }
      Declaration childDeclaration = ElementArguments.nestedDeclaration(declaration, child.name());
      Node typedef = typedefs.get(child.name().toLowerCase(Locale.ROOT));
      if (childDeclaration != null) {
        nested.add(resolveDeclared(node.scope().node(child), childDeclaration, null));

      } else if (declaration.has(Declaration.Feature.NESTED_CHAIN)) {
        chain.add(child);
      } else if (declaration.has(Declaration.Feature.TOKEN_PARTS)) {
        parts.add(resolve(node.scope().node(child), "tokenizer or string filter"));
      } else if (!declaration.has(Declaration.Feature.DEFINED_OBJECTS)) {
        throw node.unexpected(child, declaration.nested().stream().map(Declaration::name).toList());
      } else if (typedef != null) {
        objects.add(foreign(node.scope().node(child), typedef));
      } else {
        throw node.unexpected(child, typedefs.keySet());
      }
    }
    List<ResolvedElement> stages = new ArrayList<>();
    for (ChainFlattener.FlatStage stage : ChainFlattener.flatten(chain, node.scope(), typedefs)) {
      stages.add(
          new NameResolver(catalog, classLoaders, stage.typedefs(), caller).stage(stage.node()));
    }
    return new ResolvedElement.Declared(
        node, declaration, provider, nested, parts, objects, stages);
  }

  /**
   * Returns whether a child is a {@code classpath} or a {@code propertyset}. These are read only
   * when the provider asks its settings for the class loader or the properties.
   */
  private static boolean isDataType(Element child, Declaration parent) {
    return (child.is("classpath") && parent.has(Declaration.Feature.CLASS_PATH))
        || (child.is("propertyset") && parent.has(Declaration.Feature.PROPERTY_SETS));
  }
}
