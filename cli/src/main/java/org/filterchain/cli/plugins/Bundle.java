package org.filterchain.cli.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.filterchain.installation.Installation;
import org.filterchain.loading.units.ClassPathFile;
import org.filterchain.loading.units.PluginPath;
import org.filterchain.loading.units.PluginUnit;
import org.filterchain.loading.units.RecipeFile;

/** Writes a distribution that has its own plugins and its own Java. */
public final class Bundle {
  /** What the command needs of its installation. The installer and the manual are left out. */
  private static final List<String> PARTS =
      List.of("LICENSE", "ant", "bin", "lib", "licenses", "native", "share");

  private Bundle() {}

  /**
   * Writes a bundle, whole or not at all.
   *
   * @param home the installation to copy
   * @param modules the JDK's modules to link, besides those that the command needs
   */
  public static void write(Path home, List<PluginUnit> plugins, Set<String> modules, Path folder)
      throws IOException {
    Path target = Files.exists(folder) ? folder.toRealPath() : folder.toAbsolutePath().normalize();
    try (StagingFolder staging = new StagingFolder(requireNonNull(target.getParent()))) {
      Path root = staging.path();
      for (String part : PARTS) {
        if (Files.exists(home.resolve(part))) {
          staging.copy(home.resolve(part), root.resolve(part));
        }
      }
      staging.copyJars(Installation.jarsIn(home.resolve("optional")), root.resolve("optional"));
      Files.createDirectory(root.resolve("plugins"));
      for (PluginUnit plugin : plugins) {
        copy(plugin, staging);
      }
      JavaRuntime.link(modules, root.resolve("runtime"));
      openToAll(root);
      staging.commit(root, target);
    }
  }

  /** Each plugin gets a subfolder, so that no jar is taken for another's library. */
  private static void copy(PluginUnit plugin, StagingFolder staging) throws IOException {
    String name = StagingFolder.nameOf(plugin.location()).replaceAll("^\\.+|\\.jar$", "");
    Path folder = StagingFolder.unused(staging.path().resolve("plugins"), name);
    List<Path> jars = staging.copyJars(plugin.jars(), folder);
    if (RecipeFile.anyIsRecipe(plugin.looseRecipes())) {
      for (Path file : recipesAndTheirFiles(plugin.location())) {
        staging.copy(file, folder.resolve(StagingFolder.nameOf(file)));
      }
    }
    if (plugin.mainJar() != null) {
      staging.write(
          folder.resolve(ClassPathFile.NAME),
          ClassPathFile.content("The plugin, and then its libraries.", folder, jars)
              .getBytes(UTF_8));
    }
  }

  /** Recipes may read whatever lies beside them, unless it is hidden or another plugin. */
  private static List<Path> recipesAndTheirFiles(Path location) throws IOException {
    if (!Files.isDirectory(location)) {
      return List.of(location);
    }
    List<Path> files = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(location, "[!.]*")) {
      for (Path entry : entries) {
        if (!PluginPath.holdsJarOrRecipe(entry) && !entry.endsWith(ClassPathFile.NAME)) {
          files.add(entry);
        }
      }
    }
    return files;
  }

  /** Lets every user run the bundle, whatever the umask is. */
  private static void openToAll(Path root) throws IOException {
    if (!root.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      return;
    }
    try (Stream<Path> tree = Files.walk(root)) {
      for (Path path : tree.filter(path -> !Files.isSymbolicLink(path)).toList()) {
        boolean executable =
            path.equals(root.resolve("bin/filterchain"))
                || Files.isDirectory(path)
                || Files.getPosixFilePermissions(path).contains(PosixFilePermission.OWNER_EXECUTE);
        Files.setPosixFilePermissions(
            path, PosixFilePermissions.fromString(executable ? "rwxr-xr-x" : "rw-r--r--"));
      }
    }
  }
}
