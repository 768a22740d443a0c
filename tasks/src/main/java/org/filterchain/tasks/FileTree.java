package org.filterchain.tasks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
 * An immutable selection of files: a single file, or the files below a folder. Each file has a
 * name, which is its path relative to the folder, with slashes as separators. It keeps that name at
 * its destination unless the tree is {@linkplain #mapped(Function) mapped}.
 *
 * <p>Ant's default excludes apply, so version control files and editors' backups are left out. A
 * symbolic link that points outside the folder is skipped with a warning.
 *
 * @since 0.1.0
 */
public final class FileTree {
  /** Options for walking a folder. Later releases may add more. */
  public enum Option {
    /** Follows every symbolic link, even one that points outside the folder. */
    FOLLOW_LINKS,
    /** Leaves out all symbolic links. */
    SKIP_LINKS,
    /** Also selects the files that Ant's default excludes would leave out. */
    NO_DEFAULT_EXCLUDES,
    /** Ignores letter case when matching patterns. */
    IGNORE_CASE,
    /** Creates only those folders at the destination that receive a file. */
    NO_EMPTY_FOLDERS,
    /**
     * Follows Ant's rules: excluding a folder does not exclude its content, and an include that
     * matches nothing causes no warning.
     *
     * @since 0.2.0
     */
    ANT_PATTERNS,
    /**
     * Reads includes and excludes as {@code .gitignore} patterns, so {@code *.java} matches at any
     * depth. The only default exclude is git's own folder, whatever its name. A file that {@code
     * .gitattributes} calls binary is not filtered.
     *
     * @since 0.3.0
     */
    GIT_PATTERNS,
    /**
     * Also leaves out what git ignores and does not track. Git need not be installed.
     *
     * @since 0.3.0
     */
    GIT_IGNORE,
    /**
     * Leaves out submodules, nested clones and other worktrees. For a tree inside the repository of
     * the working folder, that is the one to stay in.
     *
     * @since 0.4.0
     */
    ONE_REPOSITORY,
    /**
     * Says that the path comes from a program's list, such as that of {@code git ls-files}, and was
     * not chosen by a person. It is then left out if it is {@linkplain FileTree#except excepted},
     * or if a symbolic link leads it out of the working folder. A binary file causes no warning.
     *
     * @since 0.4.0
     */
    LISTED
  }

  private final Path root;
  private final @Nullable Function<String, Optional<String>> mapper;

  /** Whether the mapper also gets the names of folders, each with a slash at its end. */
  private final boolean mapsFolders;

  private final List<String> includes;
  private final List<String> excludes;
  private final List<Option> options;
  private final List<Path> exceptions;

  private FileTree(
      Path root,
      List<String> includes,
      List<String> excludes,
      List<Option> options,
      List<Path> exceptions,
      @Nullable Function<String, Optional<String>> mapper,
      boolean mapsFolders) {
    this.mapsFolders = mapsFolders;
    this.root = root;
    this.includes = includes;
    this.excludes = excludes;
    this.options = options;
    this.exceptions = exceptions;
    this.mapper = mapper;
  }

  /** Returns the tree of a folder or of a single file. Patterns do not apply to a single file. */
  public static FileTree of(Path fileOrFolder) {
    return new FileTree(
        requireNonNull(fileOrFolder),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        null,
        /* mapsFolders= */ false);
  }

  /**
   * Returns a copy that selects only what matches one of these patterns or an earlier include. By
   * default the patterns are Ant's globs.
   */
  public FileTree include(String... patterns) {
    return new FileTree(
        root, concat(includes, patterns), excludes, options, exceptions, mapper, mapsFolders);
  }

  /**
   * Returns a copy that leaves out whatever matches one of these patterns, and everything below it.
   */
  public FileTree exclude(String... patterns) {
    return new FileTree(
        root, includes, concat(excludes, patterns), options, exceptions, mapper, mapsFolders);
  }

  /**
   * Returns a copy that leaves out these files, under any name that leads to them. Use it to keep
   * an edit away from {@linkplain Chain#files the chain's own files}. A tree of a single file still
   * has that file, unless it is {@link Option#LISTED}.
   *
   * @since 0.4.0
   */
  public FileTree except(List<Path> files) {
    List<Path> all = Stream.concat(exceptions.stream(), List.copyOf(files).stream()).toList();
    return new FileTree(root, includes, excludes, options, all, mapper, mapsFolders);
  }

  /** Returns a copy with further options. */
  public FileTree with(Option... added) {
    return new FileTree(
        root, includes, excludes, concat(options, added), exceptions, mapper, mapsFolders);
  }

  /** Returns a copy whose files get new names; a name that maps to nothing is left out. */
  public FileTree mapped(Function<String, Optional<String>> names) {
    return mapped(names, /* includingFolders= */ false);
  }

  /**
   * Returns a copy whose files and folders are renamed by a chain, which filters each name as a
   * separate text. A folder's name ends with a slash. If the chain drops a name, that file is left
   * out.
   *
   * @since 0.2.0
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

  private FileTree mapped(Function<String, Optional<String>> names, boolean includingFolders) {
    Function<String, Optional<String>> earlier = mapper;
    return new FileTree(
        root,
        includes,
        excludes,
        options,
        exceptions,
        earlier == null ? requireNonNull(names) : name -> earlier.apply(name).flatMap(names),
        includingFolders);
  }

  /** Returns this tree in the form that the {@code walk} package takes. */
  TreeSpec toTreeSpec() {
    TreePatterns.Syntax syntax = TreePatterns.Syntax.GLOBS;
    if (has(Option.GIT_PATTERNS)) {
      syntax = TreePatterns.Syntax.GIT;
    } else if (has(Option.ANT_PATTERNS)) {
      syntax = TreePatterns.Syntax.ANT;
    }
    TreePatterns patterns =
        new TreePatterns(
            syntax, includes, excludes, !has(Option.NO_DEFAULT_EXCLUDES), has(Option.IGNORE_CASE));
    TreeSpec.Links links = TreeSpec.Links.INSIDE;
    if (has(Option.SKIP_LINKS)) {
      links = TreeSpec.Links.NONE;
    } else if (has(Option.FOLLOW_LINKS)) {
      links = TreeSpec.Links.ALL;
    }
    Set<TreeSpec.Rule> rules = EnumSet.noneOf(TreeSpec.Rule.class);
    for (Option option : options) {
      switch (option) {
        case GIT_IGNORE -> rules.add(TreeSpec.Rule.GIT_IGNORE);
        case ONE_REPOSITORY -> rules.add(TreeSpec.Rule.ONE_REPOSITORY);
        case LISTED -> rules.add(TreeSpec.Rule.LISTED_ROOT);
        default -> {}
      }
    }
    return new TreeSpec(root, patterns, links, rules, exceptions);
  }

  /** Returns this tree in the form that the {@code plan} package takes for a copy or a move. */
  MappedTree toMappedTree() {
    return new MappedTree(toTreeSpec(), mapper, mapsFolders, !has(Option.NO_EMPTY_FOLDERS));
  }

  private boolean has(Option option) {
    return options.contains(option);
  }

  private static <T> List<T> concat(List<T> list, T[] added) {
    return Stream.concat(list.stream(), List.of(added).stream()).toList();
  }
}
