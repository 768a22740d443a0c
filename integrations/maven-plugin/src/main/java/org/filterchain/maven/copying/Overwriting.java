package org.filterchain.maven.copying;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * When a resource replaces the file that is at its destination, by maven-resources-plugin's rules.
 */
public enum Overwriting {
  /** Always; one with the same content is left untouched. */
  ALWAYS,
  /** If it is filtered, or newer. */
  FILTERED_OR_NEWER,
  NEWER,
  NEVER;

  /** Returns the rule of some settings; {@code byContent} is the default from version 3.4.0 on. */
  public static Overwriting of(
      @Nullable String changeDetection, boolean overwrite, boolean byContent) {
    if (changeDetection == null) {
      return overwrite || byContent ? ALWAYS : FILTERED_OR_NEWER;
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

  /** Returns whether a file replaces what an earlier resource has just put there. */
  boolean replacesFresh(boolean filtered) {
    return this == ALWAYS || (this == FILTERED_OR_NEWER && filtered);
  }

  /** Returns whether a file is written, over what is on the disk now. */
  boolean writes(Path source, boolean filtered, Path result) {
    return replacesFresh(filtered)
        || !Files.isRegularFile(result)
        || (this != NEVER && source.toFile().lastModified() > result.toFile().lastModified());
  }
}
