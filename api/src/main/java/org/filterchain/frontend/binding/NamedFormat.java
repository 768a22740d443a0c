package org.filterchain.frontend.binding;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.filterchain.loading.Catalog;
import org.filterchain.loading.ContextClassLoader;
import org.filterchain.loading.LoadedService;
import org.filterchain.loading.ServiceIndex;
import org.filterchain.loading.UnknownNameErrors;
import org.filterchain.messages.Suggestions;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Format;
import org.filterchain.spi.TemplateEscaper;
import org.filterchain.syntax.Location;
import org.filterchain.text.FilterException;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * The value of a format parameter other than {@code auto}.
 *
 * @param chosen the format to delegate to, or null for {@code none}
 */
record NamedFormat(LoadedService.@Nullable OfFormat chosen) implements Format {
  private static final String NONE = "none";

  /**
   * Returns the format that has a name, which may also be {@code none} or {@code auto}.
   *
   * @throws IllegalArgumentException if no format of that name can escape values
   */
  static Format of(String name, Catalog catalog, Location location) {
    if (name.equalsIgnoreCase(NONE)) {
      return new NamedFormat(null);
    }
    ServiceIndex<LoadedService.OfFormat> formats = catalog.formats();
    if (name.equalsIgnoreCase(AutoFormat.NAME)) {
      return new AutoFormat(formats.withoutFallback());
    }
    Optional<LoadedService.OfFormat> found =
        formats.find(name, location).filter(NamedFormat::escapes);
    if (found.isPresent()) {
      return new NamedFormat(found.get());
    }
    List<String> known = new ArrayList<>(List.of(NONE, AutoFormat.NAME));
    formats.all().stream()
        .filter(NamedFormat::escapes)
        .forEach(format -> known.add(format.declaration().name()));
    throw new IllegalArgumentException(
        UnknownNameErrors.missingModule(Format.class, name, catalog)
                .filter(missing -> formats.find(name, location).isEmpty())
                .orElse("there is no such value." + Suggestions.choices(name, known))
            + UnknownNameErrors.brokenPluginNotes(formats));
  }

  private static boolean escapes(LoadedService.OfFormat found) {
    return ContextClassLoader.of(found.type()).call(found.format()::escapes);
  }

  @Override
  public Declaration declaration() {
    return chosen != null
        ? chosen.declaration()
        : Declaration.of(NONE, "Values go in as they are.");
  }

  @Override
  public Optional<Escaper> escaper(StreamContext context) throws FilterException {
    Optional<Escaper> simple = simpleEscaper(context);
    Optional<TemplateEscaper> holding =
        simple.isEmpty() ? Optional.empty() : templateEscaper(context);
    return holding.isEmpty()
        ? simple
        : Optional.of(new EscaperForCallers(simple.get(), holding.get(), context));
  }

  /** Returns the format's own {@link #escaper}. */
  Optional<Escaper> simpleEscaper(StreamContext context) throws FilterException {
    if (chosen == null) {
      return Optional.empty();
    }
    ContextClassLoader loader = ContextClassLoader.of(chosen.format().getClass());
    return loader
        .call(() -> chosen.format().escaper(context))
        .map(escaper -> withLoader(Escaper.class, escaper, loader));
  }

  @Override
  public Optional<TemplateEscaper> templateEscaper(StreamContext context) throws FilterException {
    if (chosen == null) {
      return Optional.empty();
    }
    ContextClassLoader loader = ContextClassLoader.of(chosen.format().getClass());
    return loader
        .call(() -> chosen.format().templateEscaper(context))
        .map(escaper -> withLoader(TemplateEscaper.class, escaper, loader));
  }

  /**
   * Returns a plugin's escaper, each of whose methods runs with the plugin's context class loader.
   */
  private static <T> T withLoader(Class<T> type, T escaper, ContextClassLoader loader) {
    if (loader.loader() == null) {
      return escaper;
    }
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              try {
                return loader
                    .call(() -> Optional.ofNullable(method.invoke(escaper, arguments)))
                    .orElse(null);
              } catch (InvocationTargetException e) {
                throw requireNonNull(e.getCause());
              }
            }));
  }
}
