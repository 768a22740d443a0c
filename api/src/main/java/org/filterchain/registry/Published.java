package org.filterchain.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.lang.module.ModuleDescriptor;
import java.net.URLDecoder;
import java.security.CodeSource;
import java.util.Optional;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Provider;
import org.filterchain.spi.Registration;

/** A provider with its declaration. */
public record Published(Provider provider, Declaration declaration) implements Registration {
  /**
   * Checks a provider, and asks for its declaration.
   *
   * @throws IllegalStateException if it needs a newer SPI
   */
  public static Published of(Provider provider) {
    int required = provider.requiredSpiVersion();
    if (required > Provider.SPI_VERSION) {
      throw new IllegalStateException(
          "it needs SPI version "
              + required
              + ", and this is "
              + Provider.SPI_VERSION
              + ": upgrade Filterchain");
    }
    return new Published(
        provider, requireNonNull(provider.declaration(), "its declaration is null"));
  }

  /** Returns the name of the jar or folder that a class came from. */
  public static String originOf(Class<?> type) {
    String place = placeOf(type);
    return place.substring(place.lastIndexOf('/') + 1);
  }

  /** Returns the whole path of the jar or folder that a class came from. */
  static String placeOf(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    if (source == null || source.getLocation() == null) {
      return requireNonNullElse(type.getModule().getName(), "the application");
    }
    String path = URLDecoder.decode(source.getLocation().getPath().replace("+", "%2B"), UTF_8);
    return path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
  }

  @Override
  public String origin() {
    return originOf(provider.getClass());
  }

  @Override
  public Optional<String> version() {
    ModuleDescriptor module = provider.getClass().getModule().getDescriptor();
    Optional<String> stated = module == null ? Optional.empty() : module.rawVersion();
    return stated.or(
        () -> Optional.ofNullable(provider.getClass().getPackage().getImplementationVersion()));
  }

  /** Returns whether this answers to a short name, its own class name or an alias. */
  boolean answersTo(String name) {
    return declaration.name().equalsIgnoreCase(name)
        || provider.getClass().getName().equals(name)
        || declaration.aliases().contains(name);
  }
}
