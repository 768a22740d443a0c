package org.filterchain.loading.units;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.module.InvalidModuleDescriptorException;
import java.lang.module.ModuleDescriptor;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.filterchain.spi.Format;
import org.filterchain.spi.Provider;

/** Tells what a jar publishes. Each method also accepts a folder of classes in a jar's place. */
public final class PluginJars {
  /** The service types that a plugin can provide. */
  public static final List<String> SERVICES =
      List.of(Provider.class.getName(), Format.class.getName());

  private static final String SERVICE_FILES = "META-INF/services/";
  private static final String MODULE_INFO = "module-info.class";

  /** The files in which a jar can register a service. */
  private static final List<String> REGISTRATIONS =
      List.of(
          SERVICE_FILES + Provider.class.getName(),
          SERVICE_FILES + Format.class.getName(),
          MODULE_INFO);

  private PluginJars() {}

  /** Returns whether a class or a module belongs to Filterchain itself. */
  public static boolean isBuiltIn(String name) {
    return name.startsWith("org.filterchain.");
  }

  /** Returns the names of the classes that a jar registers as providers or formats. */
  public static Set<String> published(Path jar) throws IOException {
    Map<String, byte[]> files = read(jar, REGISTRATIONS);
    Set<String> classes = new LinkedHashSet<>();
    for (String service : SERVICES) {
      byte[] list = files.getOrDefault(SERVICE_FILES + service, new byte[0]);
      for (String line : new String(list, UTF_8).lines().toList()) {
        int comment = line.indexOf('#');
        classes.add((comment < 0 ? line : line.substring(0, comment)).strip());
      }
    }
    classes.remove("");
    if (classes.isEmpty()) {
      for (ModuleDescriptor.Provides provides :
          descriptorIn(files).map(ModuleDescriptor::provides).orElse(Set.of())) {
        if (SERVICES.contains(provides.service())) {
          classes.addAll(provides.providers());
        }
      }
    }
    return classes;
  }

  /** Returns whether a jar registers a class, or has a recipe. */
  public static boolean holdsPlugin(Path jar) throws IOException {
    return !published(jar).isEmpty() || RecipeFile.anyIsRecipe(RecipeFile.inJar(jar));
  }

  /** Returns the descriptor of a jar that is an explicit module. */
  public static Optional<ModuleDescriptor> descriptor(Path jar) throws IOException {
    return descriptorIn(read(jar, List.of(MODULE_INFO)));
  }

  private static Optional<ModuleDescriptor> descriptorIn(Map<String, byte[]> files)
      throws IOException {
    try {
      return Optional.ofNullable(files.get(MODULE_INFO))
          .map(bytes -> ModuleDescriptor.read(ByteBuffer.wrap(bytes)));
    } catch (InvalidModuleDescriptorException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Returns whether a folder is the unpacked form of a plugin's jar. */
  static boolean isClassFolder(Path folder) {
    for (String name : REGISTRATIONS) {
      if (Files.exists(folder.resolve(name))) {
        return true;
      }
    }
    return Files.isDirectory(folder.resolve(RecipeFile.FOLDER));
  }

  /** Returns the content of those of some files that a jar has. It opens the jar once. */
  private static Map<String, byte[]> read(Path jar, List<String> names) throws IOException {
    Map<String, byte[]> files = new HashMap<>();
    if (Files.isDirectory(jar)) {
      for (String name : names) {
        if (Files.exists(jar.resolve(name))) {
          files.put(name, Files.readAllBytes(jar.resolve(name)));
        }
      }
      return files;
    }
    try (JarFile file = new JarFile(jar.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
      for (String name : names) {
        ZipEntry entry = file.getEntry(name);
        if (entry != null) {
          files.put(name, file.getInputStream(entry).readAllBytes());
        }
      }
    }
    return files;
  }
}
