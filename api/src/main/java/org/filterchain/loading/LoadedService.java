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
import org.filterchain.loading.recipes.Recipe;
import org.filterchain.loading.units.PluginJars;
import org.filterchain.loading.units.RecipeFile;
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

  /** Null unless this is a recipe, which has a file in place of a class of its own. */
  private final @Nullable RecipeFile recipe;

  private LoadedService(
      Object service,
      IntSupplier requiredSpi,
      Supplier<Declaration> declaration,
      @Nullable Plugin plugin) {
    this.plugin = plugin;
    this.recipe = service instanceof Recipe written ? written.file() : null;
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
    if (recipe == null) {
      return originOf(type);
    }
    return recipe.isLoose() ? recipe.fileName() : containerName();
  }

  private String containerName() {
    return recipe == null
        ? originOf(type)
        : String.valueOf(recipe.container().toAbsolutePath().normalize().getFileName());
  }

  /** Returns the name of its class, unless it is a recipe. */
  public Optional<String> className() {
    return recipe == null ? Optional.of(type.getName()) : Optional.empty();
  }

  /** Returns what tells the copies and versions of this service from its other namesakes. */
  String identity() {
    if (recipe == null) {
      return type.getName();
    }
    return recipe.isLoose()
        ? recipe.container().toAbsolutePath() + "/" + recipe.fileName()
        : containerName().replaceFirst("-\\d.*", "");
  }

  /** Describes this so that it can be told from a namesake. */
  @Override
  public String toString() {
    return recipe == null ? type.getName() + " in " + location() : recipe.toString();
  }

  /** Returns the whole path of that jar or folder. */
  String location() {
    return recipe == null ? pathOf(type) : recipe.container().toString();
  }

  boolean isInPlugin() {
    return plugin != null;
  }

  /** Returns whether it is there only because a plugin depends on it. */
  boolean isLibrary() {
    if (plugin == null || (recipe != null && recipe.isLoose())) {
      return false;
    }
    return className().filter(PluginJars::isBuiltIn).isPresent() || !plugin.isMainJar(origin());
  }

  /** Returns whether another service came from the same plugin as this one. */
  @SuppressWarnings("ReferenceEquality") // Each plugin is loaded once.
  boolean sharesPluginWith(LoadedService other) {
    if (plugin != null) {
      return plugin == other.plugin;
    }
    // On the application's class path, a jar of recipes is the nearest thing to a plugin.
    return recipe != null
        && other.recipe != null
        && recipe.container().equals(other.recipe.container());
  }

  /**
   * Returns its name after that of its jar or folder, which tells two versions of one class apart.
   */
  String qualifiedName() {
    return containerName().replaceFirst("\\.jar$", "") + "." + declaration.name();
  }

  /** Returns the version that its module or its jar's manifest states. */
  public Optional<String> version() {
    if (recipe != null) {
      return Optional.empty();
    }
    ModuleDescriptor module = type.getModule().getDescriptor();
    Optional<String> stated = module == null ? Optional.empty() : module.rawVersion();
    return stated.or(() -> Optional.ofNullable(type.getPackage().getImplementationVersion()));
  }

  /** Returns whether a name is this service's short name, its class name or one of its aliases. */
  boolean hasName(String name) {
    return declaration.name().equalsIgnoreCase(name)
        || (recipe == null && type.getName().equals(name))
        || declaration.aliases().contains(name);
  }
}
