package org.filterchain.cli.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import org.filterchain.installation.Downloader;
import org.filterchain.loading.units.ClassPathFile;

/**
 * Installs plugins into a folder of plugins. Each gets a subfolder:
 *
 * <pre>
 * text-tools&#64;com.example/plugin.classpath
 * text-tools&#64;com.example/1.0.0/text-tools-1.0.0.jar, and its libraries
 * </pre>
 *
 * <p>Only what the {@link ClassPathFile} lists is loaded, so the rename of that one file replaces a
 * version whole.
 */
public final class PluginFolder {
  private PluginFolder() {}

  /** Installs a plugin in place of any other version of it, and returns its subfolder. */
  public static Path install(Downloader.Result plugin, Path plugins) throws IOException {
    Path target = plugins.resolve(plugin.artifact() + "@" + plugin.group());
    boolean replaces = Files.exists(target, LinkOption.NOFOLLOW_LINKS);
    if (replaces && !ClassPathFile.isIn(target)) {
      throw new FileSystemException(
          target.toString(), null, "it was not installed by this command: move it away");
    }
    List<Path> oldJars = replaces ? ClassPathFile.read(target) : List.of();
    try (StagingFolder staging = new StagingFolder(plugins)) {
      Path version = StagingFolder.unused(target, plugin.version());
      Path stagedVersion = staging.path().resolve(target.relativize(version));
      Path stagedList = staging.path().resolve(ClassPathFile.NAME);
      List<Path> jars = staging.copyJars(plugin.jars(), stagedVersion);
      staging.write(
          stagedList,
          ClassPathFile.content(plugin.coordinates(), staging.path(), jars).getBytes(UTF_8));
      if (!replaces) {
        staging.commit(staging.path(), target);
        return target;
      }
      staging.commit(stagedVersion, version);
      try {
        staging.commit(stagedList, target.resolve(ClassPathFile.NAME));
      } catch (IOException e) {
        Files.move(version, stagedVersion);
        throw e;
      }
    }
    removeVersion(oldJars, target);
    return target;
  }

  /** Deletes the jars that an earlier installation wrote, but nothing that the user has added. */
  private static void removeVersion(List<Path> jars, Path target) {
    Path version = jars.isEmpty() ? null : jars.get(0).normalize().getParent();
    if (version == null || !target.normalize().equals(version.getParent())) {
      return;
    }
    // A jar that cannot be deleted, as on Windows while it is in use, is no longer loaded.
    jars.stream()
        .filter(jar -> version.equals(jar.normalize().getParent()))
        .forEach(jar -> jar.toFile().delete());
    version.toFile().delete();
  }
}
