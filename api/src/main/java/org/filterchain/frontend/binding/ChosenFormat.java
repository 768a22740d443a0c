package org.filterchain.frontend.binding;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.filterchain.loading.Catalog;
import org.filterchain.loading.ContextLoader;
import org.filterchain.loading.Published;
import org.filterchain.loading.ServiceIndex;
import org.filterchain.loading.UnknownName;
import org.filterchain.messages.Suggestions;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Format;
import org.filterchain.syntax.Location;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.StreamContext;

/**
 * The value of a format parameter. A plugin's format runs under its own context class loader.
 *
 * @param candidates none, one, or for {@code auto} all that may claim a file
 */
record ChosenFormat(String name, List<Published.OfFormat> candidates) implements Format {
  private static final String NONE = "none";
  private static final String AUTO = "auto";

  /** Returns the format of a name, or throws IllegalArgumentException. */
  static Format of(String name, Catalog catalog, Location location) {
    if (name.equalsIgnoreCase(NONE)) {
      return new ChosenFormat(NONE, List.of());
    }
    ServiceIndex<Published.OfFormat> formats = catalog.formats();
    if (name.equalsIgnoreCase(AUTO)) {
      if (formats.atHand().isEmpty()) {
        throw new IllegalArgumentException(
            "no format is registered: add org.filterchain:filterchain-core-filters; or if jars were"
                + " merged into one, merge their META-INF/services files too");
      }
      return new ChosenFormat(AUTO, formats.atHand());
    }
    Optional<Published.OfFormat> found = formats.find(name, location);
    if (found.isPresent()) {
      return new ChosenFormat(found.get().declaration().name(), List.of(found.get()));
    }
    List<String> known = new ArrayList<>(List.of(NONE, AUTO));
    formats.all().forEach(format -> known.add(format.declaration().name()));
    throw new IllegalArgumentException(
        UnknownName.missingModule(Format.class, name, catalog)
                .orElse("there is no such value." + Suggestions.choices(name, known))
            + UnknownName.brokenPlugins(formats));
  }

  @Override
  public Declaration declaration() {
    return candidates.size() == 1 && !name.equals(AUTO)
        ? candidates.get(0).declaration()
        : Declaration.of(
            name, name.equals(AUTO) ? "Goes by the file's name." : "Values go in as they are.");
  }

  @Override
  public Optional<Escaper> escaper(StreamContext context) throws FilterException {
    List<Published.OfFormat> found =
        name.equals(AUTO) ? claiming(context.destination()) : candidates;
    found = found.isEmpty() && name.equals(AUTO) ? claiming(context.name()) : found;
    if (found.size() > 1) {
      throw context.failure(
          "the formats "
              + found.get(0).declaration().name()
              + " and "
              + found.get(1).declaration().name()
              + " both claim this file: name one in the place of auto");
    }
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Format format = found.get(0).format();
    ContextLoader loader = ContextLoader.of(format.getClass());
    return loader
        .call(() -> format.escaper(context))
        .map(escaper -> loader.loader() == null ? escaper : new PluginEscaper(escaper, loader));
  }

  /** Looks past an ending that marks a template. */
  private List<Published.OfFormat> claiming(String path) {
    String file =
        path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf(File.separatorChar)) + 1);
    String plain =
        file.toLowerCase(Locale.ROOT).replaceFirst("\\.(in|tmpl|tpl|template|dist)$", "");
    return candidates.stream()
        .filter(found -> ContextLoader.of(found.type()).call(() -> found.format().claims(plain)))
        .toList();
  }

  private record PluginEscaper(Escaper escaper, ContextLoader loader) implements Escaper {
    @Override
    public String escape(String value, Block following) {
      return loader.call(() -> escaper.escape(value, following));
    }

    @Override
    public void follow(Block text) {
      loader.call(
          () -> {
            escaper.follow(text);
            return text;
          });
    }

    @Override
    public boolean looksAhead() {
      return loader.call(escaper::looksAhead);
    }
  }
}
