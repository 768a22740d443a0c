package org.filterchain.maven.copying;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * When a resource replaces the file that is at its destination, by maven-resources-plugin's rules.
 */
public enum OverwritePolicy {
  /** Always, though a destination that already has the same content is not touched. */
  ALWAYS,
  /** If the resource is filtered, or is newer than the destination. */
  FILTERED_OR_NEWER,
  NEWER,
  NEVER;

  /**
   * Returns the policy for the plugin's parameters {@code changeDetection} and {@code overwrite}.
   *
   * @param comparesContent whether {@code changeDetection} defaults to {@code content}, as it does
   *     from version 3.4.0 on
   */
  public static OverwritePolicy of(
      @Nullable String changeDetection, boolean overwrite, boolean comparesContent) {
    if (changeDetection == null) {
      return overwrite || comparesContent ? ALWAYS : FILTERED_OR_NEWER;
    }
    return switch (changeDetection) {
      case "content", "always" -> ALWAYS;
      case "timestamp", "timestamp+content" -> NEWER;
      case "never" -> NEVER;
      default ->
          throw new IllegalArgumentException(
              "There is no changeDetection \""
                  + changeDetection
                  + "\": it is content, timestamp, timestamp+content, always or never.");
    };
  }

  /**
   * Returns whether a file replaces one that an earlier resource of the same copy has for its
   * destination.
   */
  boolean replacesEarlierResource(boolean filtered) {
    return this == ALWAYS || (this == FILTERED_OR_NEWER && filtered);
  }

  /** Returns whether to write a file, given what is at its destination on the disk now. */
  boolean shouldWrite(Path source, boolean filtered, Path result) {
    return replacesEarlierResource(filtered)
        || !Files.isRegularFile(result)
        || (this != NEVER && source.toFile().lastModified() > result.toFile().lastModified());
  }
}
