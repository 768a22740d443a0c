package org.filterchain.frontend.binding;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.filterchain.frontend.foreign.ForeignClass;
import org.filterchain.frontend.tree.Node;
import org.filterchain.frontend.types.PathList;
import org.filterchain.loading.Catalog;
import org.filterchain.loading.LoadedService;
import org.filterchain.loading.UnknownNameErrors;
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.Suggestions;
import org.filterchain.spi.Provider;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Value;

/** Loads the classes that one chain names. Elements with the same class path share a loader. */
final class ChainClassLoaders {
  private final Catalog catalog;
  private final Map<List<Path>, ClassLoader> loaders = new HashMap<>();

  ChainClassLoaders(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Returns the loader of an element's class path. */
  ClassLoader loader(Node owner) {
    owner.trust().checkLoading(owner.element());
    return loaders.computeIfAbsent(PathList.classPathOf(owner), catalog::loader);
  }

  /** Loads the class that an element's {@code classname} attribute names. */
  ForeignClass loadClass(Node owner) {
    String name = owner.required("classname");
    ClassLoader loader = loader(owner);
    Value written = owner.element().attributes().get("classname");
    try {
      return new ForeignClass(Class.forName(name, false, loader), loader);
    } catch (ClassNotFoundException e) {
      Optional<String> missing = UnknownNameErrors.missingModule(Provider.class, name, catalog);
      if (missing.isPresent()) {
        throw new ChainException(owner.element().location(), missing.get());
      }
      List<String> aliases =
          catalog.providers().all().stream()
              .flatMap(known -> known.declaration().aliases().stream())
              .filter(alias -> name.startsWith("org.apache."))
              .toList();
      throw owner.error(
          "classname",
          written,
          "there is no such class: name its jar in a classpath."
              + Suggestions.didYouMean(name, aliases),
          e);
    } catch (LinkageError e) {
      throw owner.error(
          "classname", written, FailureMessages.describe(e) + ": check the classpath", e);
    }
  }

  /** Returns a new instance of the class in {@code classname}, if that is a provider. */
  Optional<LoadedService.OfProvider> provider(Node owner) {
    ForeignClass found = loadClass(owner);
    if (!Provider.class.isAssignableFrom(found.type())) {
      return Optional.empty();
    }
    Node bare = new Node(Element.of(owner.name(), owner.element().location()), owner.scope());
    Provider provider = (Provider) found.configuredBy(bare).create();
    try {
      return Optional.of(new LoadedService.OfProvider(provider));
    } catch (RuntimeException | LinkageError e) {
      throw owner.error(found.type().getName() + ": " + FailureMessages.describe(e), e);
    }
  }
}
