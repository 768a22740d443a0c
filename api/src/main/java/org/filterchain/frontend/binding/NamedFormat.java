package org.filterchain.frontend.binding;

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
import org.filterchain.syntax.Location;
import org.filterchain.text.Block;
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
    if (chosen == null) {
      return Optional.empty();
    }
    Format format = chosen.format();
    ContextClassLoader loader = ContextClassLoader.of(format.getClass());
    return loader
        .call(() -> format.escaper(context))
        .map(escaper -> loader.loader() == null ? escaper : new PluginEscaper(escaper, loader));
  }

  /** Calls a plugin's escaper with the plugin's context class loader. */
  private record PluginEscaper(Escaper escaper, ContextClassLoader loader) implements Escaper {
    @Override
    public String escape(String value, Block following) {
      return loader.call(() -> escaper.escape(value, following));
    }

    @Override
    public Block pass(Block text) {
      return loader.call(() -> escaper.pass(text));
    }

    @Override
    public Block rest() {
      return loader.call(escaper::rest);
    }

    @Override
    public boolean isInComment() {
      return loader.call(escaper::isInComment);
    }

    @Override
    public void follow(Block text) {
      loader.call(
          () -> {
            escaper.follow(text);
            return this;
          });
    }

    @Override
    public void finish() {
      loader.call(
          () -> {
            escaper.finish();
            return this;
          });
    }
  }
}
