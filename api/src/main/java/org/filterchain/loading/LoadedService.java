package org.filterchain.loading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.lang.module.ModuleDescriptor;
import java.net.URLDecoder;
import java.security.CodeSource;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Format;
import org.filterchain.spi.FormatRegistration;
import org.filterchain.spi.Provider;
import org.filterchain.spi.Registration;

/** A provider or a format that has passed the SPI version check, with its cached declaration. */
public abstract sealed class LoadedService {
  private final Class<?> type;
  private final Declaration declaration;

  private LoadedService(
      Object service, IntSupplier requiredSpi, Supplier<Declaration> declaration) {
    this.type = service.getClass();
    int required = ContextClassLoader.of(type).call(requiredSpi::getAsInt);
    if (required > Provider.SPI_VERSION) {
      throw new IllegalStateException(
          "it needs SPI version "
              + required
              + ", and this is "
              + Provider.SPI_VERSION
              + ": upgrade Filterchain");
    }
    this.declaration =
        requireNonNull(
            ContextClassLoader.of(type).call(declaration::get), "its declaration is null");
  }

  /** A provider. */
  public static final class OfProvider extends LoadedService implements Registration {
    private final Provider provider;

    /** Fetches the declaration. Throws IllegalStateException if the provider needs a newer SPI. */
    public OfProvider(Provider provider) {
      super(provider, provider::requiredSpiVersion, provider::declaration);
      this.provider = provider;
    }

    @Override
    public Provider provider() {
      return provider;
    }
  }

  /** A format. */
  public static final class OfFormat extends LoadedService implements FormatRegistration {
    private final Format format;

    OfFormat(Format format) {
      super(format, format::requiredSpiVersion, format::declaration);
      this.format = format;
    }

    @Override
    public Format format() {
      return format;
    }
  }

  /** Returns the name of the jar or folder that a class came from. */
  public static String originOf(Class<?> type) {
    String path = pathOf(type);
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** Returns the whole path of the jar or folder that a class came from. */
  static String pathOf(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    if (source == null || source.getLocation() == null) {
      return requireNonNullElse(type.getModule().getName(), "the application");
    }
    String path = URLDecoder.decode(source.getLocation().getPath().replace("+", "%2B"), UTF_8);
    return path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
  }

  /** Returns the class that implements it. */
  public Class<?> type() {
    return type;
  }

  /** Returns the declaration. */
  public Declaration declaration() {
    return declaration;
  }

  /** Returns the name of the jar or folder that it came from. */
  public String origin() {
    return originOf(type);
  }

  /** Returns the version that its module or its jar's manifest states. */
  public Optional<String> version() {
    ModuleDescriptor module = type.getModule().getDescriptor();
    Optional<String> stated = module == null ? Optional.empty() : module.rawVersion();
    return stated.or(() -> Optional.ofNullable(type.getPackage().getImplementationVersion()));
  }

  /** Returns whether a name is this service's short name, its class name or one of its aliases. */
  boolean hasName(String name) {
    return declaration.name().equalsIgnoreCase(name)
        || type.getName().equals(name)
        || declaration.aliases().contains(name);
  }
}
