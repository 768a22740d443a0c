package org.filterchain.frontend.binding;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.filterchain.frontend.tree.Node;
import org.filterchain.loading.Catalog;
import org.filterchain.loading.Published;
import org.filterchain.loading.UnknownName;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Parameterizable;
import org.filterchain.spi.Provider;
import org.filterchain.syntax.Element;
import org.jspecify.annotations.Nullable;

/** The second step: finds the provider or the class behind each name in a stage. */
record NameResolver(Catalog catalog, ClassLoading classes, Map<String, Node> typedefs) {
  Resolved stage(Node node) {
    return resolve(node, "filter");
  }

  private Resolved resolve(Node node, String role) {
    Node typedef = typedefs.get(node.name());
    if (typedef != null) {
      Optional<Published.OfProvider> provider = providerNamedBy(typedef);
      return provider.isPresent()
          ? provided(node, provider.get())
          : new Resolved.Foreign(node, classes.foreign(typedef), null);
    }
    Element element = node.element();
    if (element.is(ParamForm.NAME)) {
      return reader(node);
    }
    return provided(
        node,
        catalog
            .providers()
            .find(element.name(), element.location())
            .orElseThrow(
                () ->
                    UnknownName.in(
                        catalog, element.name(), role, typedefs.keySet(), element.location())));
  }

  private Resolved reader(Node node) {
    List<Parameterizable.Param> params =
        ParamForm.params(node).stream().map(ParamForm::toParam).toList();
    node.scope().trust().checkElement(node.element(), new FilterReaderEntry().declaration());
    Optional<Published.OfProvider> provider = providerNamedBy(node);
    if (provider.isPresent()) {
      return provided(
          new Node(ParamForm.toElement(node, provider.get().declaration()), node.scope()),
          provider.get());
    }
    Element bare = Element.of(node.required("classname"), node.element().location());
    return new Resolved.Foreign(new Node(bare, node.scope()), classes.foreign(node), params);
  }

  private Optional<Published.OfProvider> providerNamedBy(Node owner) {
    return catalog
        .providers()
        .find(owner.required("classname"), owner.element().location())
        .or(() -> classes.provider(owner));
  }

  private Resolved provided(Node node, Published.OfProvider published) {
    return node.scope()
        .nested(
            node.element(), () -> declared(node, published.declaration(), published.provider()));
  }

  private Resolved.Declared declared(
      Node node, Declaration declaration, @Nullable Provider provider) {
    node.scope().trust().checkElement(node.element(), declaration);
    List<Resolved.Declared> nested = new ArrayList<>();
    List<Resolved> parts = new ArrayList<>();
    List<Resolved.Foreign> objects = new ArrayList<>();
    List<Element> chain = new ArrayList<>();
    for (Element child : node.element().children()) {
      if (isDataType(child, declaration)) {
        continue;
      }
      Declaration shape = Arguments.nestedDeclaration(declaration, child.name());
      Node typedef = typedefs.get(child.name().toLowerCase(Locale.ROOT));
      if (shape != null) {
        nested.add(declared(node.scope().node(child), shape, null));

      } else if (declaration.has(Declaration.Feature.NESTED_CHAIN)) {
        chain.add(child);
      } else if (declaration.has(Declaration.Feature.TOKEN_PARTS)) {
        parts.add(resolve(node.scope().node(child), "tokenizer or string filter"));
      } else if (!declaration.has(Declaration.Feature.DEFINED_OBJECTS)) {
        throw node.unexpected(child, declaration.nested().stream().map(Declaration::name).toList());
      } else if (typedef != null) {
        objects.add(new Resolved.Foreign(node.scope().node(child), classes.foreign(typedef), null));
      } else {
        throw node.unexpected(child, typedefs.keySet());
      }
    }
    List<Resolved> stages = new ArrayList<>();
    for (Outline.Stage stage : Outline.of(chain, node.scope(), typedefs)) {
      stages.add(new NameResolver(catalog, classes, stage.typedefs()).stage(stage.node()));
    }
    return new Resolved.Declared(node, declaration, provider, nested, parts, objects, stages);
  }

  /** These are read when the provider asks for what they describe. */
  private static boolean isDataType(Element child, Declaration parent) {
    return (child.is("classpath") && parent.has(Declaration.Feature.CLASS_PATH))
        || (child.is("propertyset") && parent.has(Declaration.Feature.PROPERTY_SETS));
  }
}
