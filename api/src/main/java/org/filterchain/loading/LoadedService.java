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
import org.filterchain.loading.units.PluginJars;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Format;
import org.filterchain.spi.FormatRegistration;
import org.filterchain.spi.Provider;
import org.filterchain.spi.Registration;
import org.jspecify.annotations.Nullable;

/** A provider or a format that has passed the SPI version check, with its cached declaration. */
public abstract sealed class LoadedService {
  private final Class<?> type;
  private final Declaration declaration;

  /** The plugin that it came from; null if it is the host's. */
  private final @Nullable Plugin plugin;

  private LoadedService(
      Object service,
      IntSupplier requiredSpi,
      Supplier<Declaration> declaration,
      @Nullable Plugin plugin) {
    this.plugin = plugin;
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
      this(provider, null);
    }

    OfProvider(Provider provider, @Nullable Plugin plugin) {
      super(provider, provider::requiredSpiVersion, provider::declaration, plugin);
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

    OfFormat(Format format, @Nullable Plugin plugin) {
      super(format, format::requiredSpiVersion, format::declaration, plugin);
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
  private static String pathOf(Class<?> type) {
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

  /** Returns the whole path of that jar or folder. */
  String location() {
    return pathOf(type);
  }

  boolean isInPlugin() {
    return plugin != null;
  }

  /** Returns whether it is there only because a plugin depends on it. */
  boolean isLibrary() {
    return plugin != null && (PluginJars.isBuiltIn(type.getName()) || !plugin.isMainJar(origin()));
  }

  /** Returns its name after that of its jar, which tells two versions of one class apart. */
  String qualifiedName() {
    return origin().replaceFirst("\\.jar$", "") + "." + declaration.name();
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
