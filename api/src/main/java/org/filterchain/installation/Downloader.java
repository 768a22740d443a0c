package org.filterchain.installation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gets a plugin from a Maven repository. The optional module {@code installer} implements it, and
 * the command loads that only to install a plugin.
 */
public interface Downloader {
  /**
   * What to get, and from where.
   *
   * @param coordinates as {@code GROUP:ARTIFACT:VERSION}
   * @param repositories to search before those of Maven's settings, each as {@code [ID::]URL}
   * @param settings the file to read in place of the user's {@code settings.xml}
   * @param environment for Maven's home, and for the variables that the settings name
   * @param progress gets a line for each download and each warning; it is called on several threads
   */
  record Request(
      String coordinates,
      List<String> repositories,
      @Nullable Path settings,
      Map<String, String> environment,
      Consumer<String> progress) {}

  /**
   * A plugin in the local Maven repository.
   *
   * @param version the one that was chosen, if the request had {@code RELEASE}
   * @param jars the plugin's own jar, and then its libraries in class path order
   */
  record Result(String group, String artifact, String version, List<Path> jars) {
    /** Returns {@code GROUP:ARTIFACT:VERSION}. */
    public String coordinates() {
      return group + ":" + artifact + ":" + version;
    }
  }

  /**
   * Downloads a plugin and its libraries, and verifies their checksums.
   *
   * @throws IllegalArgumentException if the request or the settings are malformed
   * @throws IOException if a file cannot be had; its message is meant for the user
   */
  Result download(Request request) throws IOException;
}
