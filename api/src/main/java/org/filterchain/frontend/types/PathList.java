package org.filterchain.frontend.types;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.filterchain.frontend.globs.Glob;
import org.filterchain.frontend.globs.GlobSelection;
import org.filterchain.frontend.tree.Node;
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;

/** Ant's path-like structures: {@code path}, {@code classpath} and their attribute forms. */
public final class PathList {
  private PathList() {}

  /** Returns the class path in an element's attributes and its nested {@code classpath}s. */
  public static List<Path> classPathOf(Node owner) {
    List<Path> entries = new ArrayList<>(split(owner, "classpath"));
    // An example in Ant's manual puts a path's id in "classpath", so that is accepted too.
    if (owner.text("classpath").filter(owner.scope()::isPathId).isPresent()) {
      entries.addAll(of(owner.scope().referenced(owner, "classpath")));
    }
    if (owner.has("classpathref")) {
      entries.addAll(of(owner.scope().referenced(owner, "classpathref")));
    }
    for (Element child : owner.element().children()) {
      if (child.is("classpath")) {
        entries.addAll(of(owner.scope().node(child)));
      }
    }
    return entries;
  }

  /** Returns the entries of a path-like element. */
  public static List<Path> of(Node node) {
    return node.scope().nested(node.element(), () -> entries(node));
  }

  /** Returns the text of a path or a fileset, as Ant's {@code toString} gives it. */
  public static String textOf(Node node) {
    Path folder = node.name().equals("fileset") ? FileSet.of(node).folder() : null;
    StringJoiner joined = new StringJoiner(folder != null ? ";" : File.pathSeparator);
    for (Path entry : of(node)) {
      if (!FileNames.isDecodable(entry)) {
        throw new ChainException(
            node.element().location(),
            FileNames.forMessage(entry)
                + " is a name that is not valid text: rename or exclude it");
      }
      joined.add((folder != null ? folder.relativize(entry) : entry).toString());
    }
    return joined.toString();
  }

  private static List<Path> entries(Node node) {
    if (node.name().equals("fileset")) {
      return files(FileSet.of(node));
    }
    if (node.name().equals("filelist")) {
      Path folder = node.path("dir").orElse(node.scope().base());
      return namesInFileList(node).stream().map(folder::resolve).toList();
    }
    node.allow("path location", "pathelement path fileset filelist");
    Set<Path> entries = new LinkedHashSet<>(split(node, "path"));
    node.path("location").ifPresent(entries::add);
    node.children().forEach(child -> entries.addAll(of(child)));
    return List.copyOf(entries);
  }

  /** Returns the names that a {@code filelist} holds. */
  public static List<String> namesInFileList(Node node) {
    node.allow("dir files", "file");
    List<String> names = new ArrayList<>(FileSet.splitList(node.text("files").orElse("")));
    node.children().forEach(child -> names.add(child.allow("name", "").required("name")));
    return names;
  }

  /** Splits at colons and semicolons, except for the colon after a Windows drive letter. */
  private static List<Path> split(Node node, String attribute) {
    String separators = File.separatorChar == '\\' ? ";|(?<!(?:^|;)[A-Za-z]):" : "[;:]";
    return node.parse(
            attribute,
            text ->
                Arrays.stream(text.split(separators))
                    .filter(entry -> !entry.isEmpty())
                    .map(node.scope()::resolve)
                    .toList())
        .orElse(List.of());
  }

  private static List<Path> files(FileSet set) {
    Path folder = set.folder();
    GlobSelection selection = set.selection();
    try (Stream<Path> found =
        Files.find(
            folder,
            Integer.MAX_VALUE,
            (path, attributes) -> !attributes.isDirectory(),
            FileVisitOption.FOLLOW_LINKS)) {
      return found
          .filter(path -> selection.selects(Glob.names(folder.relativize(path))))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      if (e instanceof NoSuchFileException && !set.node().flag("erroronmissingdir", true)) {
        return List.of();
      }
      throw set.node()
          .error(
              "dir", set.node().element().attributes().get("dir"), FailureMessages.describe(e), e);
    }
  }
}
