package org.filterchain.tasks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.messages.FileNames;
import org.filterchain.tasks.plan.MappedTree;
import org.filterchain.tasks.walk.TreePatterns;
import org.filterchain.tasks.walk.TreeSpec;
import org.jspecify.annotations.Nullable;

/**
 * An immutable choice of files: one file, or those below a folder. Each has a name, which is its
 * path from the folder with slashes, and which it keeps at its destination unless it is mapped.
 *
 * <p>Version control's files and editors' leftovers are left out, as in Ant. A link that leads out
 * of the folder is skipped with a warning.
 */
public final class FileTree {
  /** What changes how a folder is walked. Later releases may add options. */
  public enum Option {
    /** Follows each link, also out of the folder. */
    FOLLOW_LINKS,
    /** Leaves all links out. */
    SKIP_LINKS,
    /** Also takes what Ant's default excludes leave out. */
    NO_DEFAULT_EXCLUDES,
    /** Matches patterns in any letter case. */
    IGNORE_CASE,
    /** Creates only the folders that get a file. */
    NO_EMPTY_FOLDERS,
    /** As in Ant, excluding a folder leaves its content in, and no include has to match. */
    ANT_PATTERNS,
    /**
     * Includes and excludes are git's patterns, so {@code *.java} matches at any depth. The only
     * default exclude is {@code .git}.
     */
    GIT_PATTERNS,
    /** Also leaves out what git ignores and does not track. Git need not be installed. */
    GIT_IGNORE
  }

  private final Path root;
  private final @Nullable Function<String, Optional<String>> mapper;

  /** Whether the mapper also gets the names of folders, each with a slash at its end. */
  private final boolean mapsFolders;

  private final List<String> includes;
  private final List<String> excludes;
  private final List<Option> options;

  private FileTree(
      Path root,
      List<String> includes,
      List<String> excludes,
      List<Option> options,
      @Nullable Function<String, Optional<String>> mapper,
      boolean mapsFolders) {
    this.mapsFolders = mapsFolders;
    this.root = root;
    this.includes = includes;
    this.excludes = excludes;
    this.options = options;
    this.mapper = mapper;
  }

  /** Returns the tree of a folder, or of one file, to which no pattern applies. */
  public static FileTree of(Path fileOrFolder) {
    return new FileTree(requireNonNull(fileOrFolder), List.of(), List.of(), List.of(), null, false);
  }

  /**
   * Returns a copy that takes only what matches these or earlier includes, by default in Ant's
   * patterns.
   */
  public FileTree include(String... patterns) {
    return new FileTree(root, plus(includes, patterns), excludes, options, mapper, mapsFolders);
  }

  /** Returns a copy that leaves out what matches some patterns, and all below that. */
  public FileTree exclude(String... patterns) {
    return new FileTree(root, includes, plus(excludes, patterns), options, mapper, mapsFolders);
  }

  /** Returns a copy with further options. */
  public FileTree with(Option... added) {
    return new FileTree(root, includes, excludes, plus(options, added), mapper, mapsFolders);
  }

  /** Returns a copy whose files get new names; a name that maps to nothing is left out. */
  public FileTree mapped(Function<String, Optional<String>> names) {
    return mapped(names, false);
  }

  /**
   * Returns a copy whose names pass through a chain, each as a text of its own. A name that the
   * chain drops is left out. A folder's name ends with a slash.
   */
  public FileTree renamed(Chain chain) {
    requireNonNull(chain);
    return mapped(
        name -> {
          try {
            return Optional.of(chain.apply(Text.of(name, FileNames.escape(name))).read())
                .filter(result -> !result.isEmpty());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        },
        mapper == null || mapsFolders);
  }

  private FileTree mapped(Function<String, Optional<String>> names, boolean folders) {
    Function<String, Optional<String>> earlier = mapper;
    return new FileTree(
        root,
        includes,
        excludes,
        options,
        earlier == null ? requireNonNull(names) : name -> earlier.apply(name).flatMap(names),
        folders);
  }

  /** Returns what the walk needs to know. */
  TreeSpec toTreeSpec() {
    TreePatterns.Syntax globs = has(Option.ANT_PATTERNS) ? TreePatterns.Syntax.ANT : TreePatterns.Syntax.GLOBS;
    TreePatterns patterns =
        new TreePatterns(
            has(Option.GIT_PATTERNS) ? TreePatterns.Syntax.GIT : globs,
            includes,
            excludes,
            !has(Option.NO_DEFAULT_EXCLUDES),
            has(Option.IGNORE_CASE));
    TreeSpec.Links links = has(Option.FOLLOW_LINKS) ? TreeSpec.Links.ALL : TreeSpec.Links.INSIDE;
    return new TreeSpec(
        root, patterns, has(Option.SKIP_LINKS) ? TreeSpec.Links.NONE : links, has(Option.GIT_IGNORE));
  }

  /** Returns what the plan of a copy or a move needs to know. */
  MappedTree toMappedTree() {
    return new MappedTree(toTreeSpec(), mapper, mapsFolders, !has(Option.NO_EMPTY_FOLDERS));
  }

  private boolean has(Option option) {
    return options.contains(option);
  }

  private static <T> List<T> plus(List<T> list, T[] added) {
    return Stream.concat(list.stream(), List.of(added).stream()).toList();
  }
}
