package org.filterchain.tasks.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.frontend.literals.Literals;
import org.filterchain.frontend.tree.Node;
import org.filterchain.messages.FileNames;
import org.filterchain.tasks.Tasks;

/** {@code concat}. */
final class ConcatTask implements TaskAction {
  private static final List<String> ENDING_NAMES =
      List.of("lf", "crlf", "cr", "unix", "dos", "mac");
  private static final List<String> ENDINGS = List.of("\n", "\r\n", "\r");

  private final Node node;
  private final ProjectState project;
  private final Resources resources;
  private final String inline;
  private final Optional<Path> destination;
  private final boolean append;
  private final boolean binary;
  private final boolean filtersEach;
  private final boolean overwrite;
  private final boolean ignoreEmpty;
  private final Optional<Chain> lastLineFix;
  private final Optional<Edge> header;
  private final Optional<Edge> footer;
  private final Chain chain;

  /** A header or a footer. */
  private record Edge(
      Node node, Optional<Path> file, boolean filtered, boolean trim, boolean trimLeading) {
    static Optional<Edge> of(Node concat, String name) {
      return concat.children().stream()
          .filter(child -> child.name().equals(name))
          .map(child -> child.allow("file encoding filtering trim trimleading", Node.TEXT))
          .map(
              child ->
                  new Edge(
                      child,
                      child.path("file"),
                      child.flag("filtering", true),
                      child.flag("trim", false),
                      child.flag("trimleading", false)))
          .reduce((earlier, later) -> later);
    }

    Text text(ProjectState project) throws IOException {
      String text =
          (file.isPresent() ? project.tasks(node).loadFile(file.get()) : "") + node.expandedText();
      text = text.isBlank() ? "" : text;
      text = trimLeading ? text.replaceAll("(?<=^|[\r\n])[ \t]+", "") : text;
      return Text.of(trim ? text.trim() : text, node.element().location().toString());
    }
  }

  ConcatTask(Node node, ProjectState project) {
    this.node =
        node.allow(
            "destfile append overwrite force forcereadonly encoding outputencoding fixlastline eol"
                + " ignoreempty binary filterbeforeconcat",
            "filterchain header footer " + Resources.NAMES + " " + Node.TEXT);
    this.project = project;
    this.resources = new Resources(node, project);
    this.inline = node.element().text();
    if (inline.isBlank() == resources.isEmpty()) {
      throw node.error("give it either text, or files and strings");
    }
    this.destination = node.path("destfile");
    this.append = node.flag("append", false);
    this.overwrite = node.flag("overwrite", node.flag("force", true));
    this.ignoreEmpty = node.flag("ignoreempty", true);
    String ending =
        node.parse("eol", text -> ENDINGS.get(Literals.choice(text, ENDING_NAMES) % ENDINGS.size()))
            .orElse(System.lineSeparator());
    this.lastLineFix =
        node.flag("fixlastline", false) && inline.isBlank()
            ? Optional.of(FixLastLine.chain(ending))
            : Optional.empty();
    this.header = Edge.of(node, "header");
    this.footer = Edge.of(node, "footer");
    this.chain = project.chainOf(node);
    this.filtersEach = node.flag("filterbeforeconcat", false);
    this.binary = node.flag("binary", false);
    boolean changesText =
        !chain.isEmpty() || lastLineFix.isPresent() || header.isPresent() || footer.isPresent();
    if (binary
        && (changesText
            || !inline.isBlank()
            || node.has("encoding")
            || node.has("outputencoding"))) {
      throw node.error(
          "binary", "it joins files as they are: remove the text, encodings and filters");
    }
  }

  @Override
  public void run() throws IOException {
    Tasks tasks = project.tasks(node);
    try (resources) {
      List<Resources.Resource> found =
          resources.find(message -> project.warn(node.problem(message)));
      List<Path> files = Resources.files(found, tasks);
      List<Text> parts = Resources.texts(found, tasks);
      if (!inline.isBlank()) {
        parts.add(Text.of(node.expandedText(), node.element().location().toString()));
      }
      if ((parts.isEmpty() && ignoreEmpty) || isKept(files, parts.size())) {
        return;
      }
      if (binary) {
        joinBytes(files, parts.size(), tasks);
        return;
      }
      Text text = assemble(parts);
      // Files pass on their encoding; strings have none.
      text = files.isEmpty() ? node.charset("encoding").map(text::encodedAs).orElse(text) : text;
      if (destination.isPresent()) {
        project.write(node, text, destination.get(), append);
      } else {
        tasks.write(text, project.out());
      }
    }
  }

  /** Each byte is one character of ISO-8859-1, and a reader has no byte-order mark. */
  private void joinBytes(List<Path> files, int parts, Tasks tasks) throws IOException {
    if (files.size() < parts) {
      throw Resources.failure(node, "binary joins only files: remove the strings");
    }
    Iterator<Path> all =
        Stream.concat(
                destination.filter(path -> append && project.exists(path)).stream(), files.stream())
            .iterator();
    Text text = Text.of(new ConcatenatedBytesReader(all, project), node.element().location().toString());
    Tasks writing = tasks.withOutputEncoding(ISO_8859_1);
    if (destination.isPresent()) {
      writing.write(text, destination.get());
    } else {
      writing.write(text, project.out());
    }
  }

  private boolean isKept(List<Path> files, int parts) throws IOException {
    if (destination.isEmpty() || !Files.isRegularFile(destination.get())) {
      return false;
    }
    boolean kept = !overwrite && files.size() == parts;
    FileTime written = Files.getLastModifiedTime(destination.get());
    for (Path file : files) {
      if (Files.exists(file) && Files.isSameFile(file, destination.get())) {
        throw Resources.failure(
            node, FileNames.shown(file) + " is both a source and the destination: exclude it");
      }
      kept &= Files.exists(file) && Files.getLastModifiedTime(file).compareTo(written) <= 0;
    }
    return kept;
  }

  /** As in Ant, the header, the joined parts and the footer each go through the chain alone. */
  private Text assemble(List<Text> parts) throws IOException {
    Text joined =
        Text.join(parts.stream().map(part -> ended(filtersEach ? filtered(part) : part)).toList());
    Text body = filtersEach ? joined : filtered(joined);
    if (header.isEmpty() && footer.isEmpty()) {
      return body;
    }
    List<Text> all = new ArrayList<>(edge(header));
    all.add(body);
    all.addAll(edge(footer));
    return Text.join(all.stream().map(this::ended).toList());
  }

  private List<Text> edge(Optional<Edge> edge) throws IOException {
    if (edge.isEmpty()) {
      return List.of();
    }
    Text text = edge.get().text(project);
    return List.of(edge.get().filtered() ? filtered(text) : text);
  }

  private Text filtered(Text text) {
    return chain.apply(destination.map(path -> text.destinedFor(path.toString())).orElse(text));
  }

  private Text ended(Text part) {
    return lastLineFix.map(fix -> fix.apply(part)).orElse(part);
  }
}
