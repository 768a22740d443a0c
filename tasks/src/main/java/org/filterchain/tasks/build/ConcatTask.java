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

/** The {@code concat} task. */
final class ConcatTask implements TaskAction {
  private static final List<String> EOL_NAMES = List.of("lf", "crlf", "cr", "unix", "dos", "mac");
  private static final List<String> EOLS = List.of("\n", "\r\n", "\r");

  private final Node node;
  private final ProjectState project;
  private final Resources resources;
  private final String inlineText;
  private final Optional<Path> destination;
  private final boolean append;
  private final boolean binary;
  private final boolean filtersEach;
  private final boolean overwrite;
  private final boolean ignoreEmpty;
  private final Optional<Chain> lastLineFix;
  private final Optional<HeaderOrFooter> header;
  private final Optional<HeaderOrFooter> footer;
  private final Chain chain;

  /** A nested {@code header} or {@code footer}. If there are several of a kind, the last counts. */
  private record HeaderOrFooter(
      Node node, Optional<Path> file, boolean filtered, boolean trim, boolean trimLeading) {
    static Optional<HeaderOrFooter> of(Node concat, String name) {
      return concat.children().stream()
          .filter(child -> child.name().equals(name))
          .map(child -> child.allow("file encoding filtering trim trimleading", Node.TEXT))
          .map(
              child ->
                  new HeaderOrFooter(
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
      if (text.isBlank()) {
        text = "";
      }
      if (trimLeading) {
        text = text.replaceAll("(?<=^|[\r\n])[ \t]+", "");
      }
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
    this.inlineText = node.element().text();
    if (inlineText.isBlank() == resources.isEmpty()) {
      throw node.error("give it either text, or files and strings");
    }
    this.destination = node.path("destfile");
    this.append = node.flag("append", false);
    this.overwrite = node.flag("overwrite", node.flag("force", true));
    this.ignoreEmpty = node.flag("ignoreempty", true);
    String ending =
        node.parse("eol", text -> EOLS.get(Literals.choice(text, EOL_NAMES) % EOLS.size()))
            .orElse(System.lineSeparator());
    this.lastLineFix =
        node.flag("fixlastline", false) && inlineText.isBlank()
            ? Optional.of(FixLastLine.chain(ending))
            : Optional.empty();
    this.header = HeaderOrFooter.of(node, "header");
    this.footer = HeaderOrFooter.of(node, "footer");
    this.chain = project.chainOf(node);
    this.filtersEach = node.flag("filterbeforeconcat", false);
    this.binary = node.flag("binary", false);
    boolean changesText =
        !chain.isEmpty() || lastLineFix.isPresent() || header.isPresent() || footer.isPresent();
    if (binary
        && (changesText
            || !inlineText.isBlank()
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
      if (!inlineText.isBlank()) {
        parts.add(Text.of(node.expandedText(), node.element().location().toString()));
      }
      if ((parts.isEmpty() && ignoreEmpty) || keepsDestination(files, parts.size())) {
        return;
      }
      if (binary) {
        joinBytes(files, parts.size(), tasks);
        return;
      }
      Text text = assemble(parts);
      // Text from files is written in their encoding. Strings have none, so they get the task's.
      if (files.isEmpty()) {
        text = node.charset("encoding").map(text::encodedAs).orElse(text);
      }
      if (destination.isPresent()) {
        project.write(node, text, destination.get(), append);
      } else {
        tasks.write(text, project.out());
      }
    }
  }

  /**
   * Concatenates files byte for byte. They are read and written as ISO-8859-1, which maps each byte
   * to one character, and through a {@code Reader}, so that no BOM is detected.
   */
  private void joinBytes(List<Path> files, int parts, Tasks tasks) throws IOException {
    if (files.size() < parts) {
      throw Resources.failure(node, "binary joins only files: remove the strings");
    }
    Iterator<Path> all =
        Stream.concat(
                destination.filter(path -> append && project.exists(path)).stream(), files.stream())
            .iterator();
    Text text =
        Text.of(new ConcatenatedBytesReader(all, project), node.element().location().toString());
    Tasks writing = tasks.withOutputEncoding(ISO_8859_1);
    if (destination.isPresent()) {
      writing.write(text, destination.get());
    } else {
      writing.write(text, project.out());
    }
  }

  private boolean keepsDestination(List<Path> files, int parts) throws IOException {
    if (destination.isEmpty() || !Files.isRegularFile(destination.get())) {
      return false;
    }
    boolean kept = !overwrite && files.size() == parts;
    FileTime written = Files.getLastModifiedTime(destination.get());
    for (Path file : files) {
      if (Files.exists(file) && Files.isSameFile(file, destination.get())) {
        throw Resources.failure(
            node, FileNames.forMessage(file) + " is both a source and the destination: exclude it");
      }
      kept &= Files.exists(file) && Files.getLastModifiedTime(file).compareTo(written) <= 0;
    }
    return kept;
  }

  /**
   * As in Ant, the header, the joined parts and the footer each go through the chain separately.
   */
  private Text assemble(List<Text> parts) throws IOException {
    Text joined =
        Text.join(
            parts.stream()
                .map(part -> withLastLineFixed(filtersEach ? filtered(part) : part))
                .toList());
    Text body = filtersEach ? joined : filtered(joined);
    if (header.isEmpty() && footer.isEmpty()) {
      return body;
    }
    List<Text> all = new ArrayList<>(textOf(header));
    all.add(body);
    all.addAll(textOf(footer));
    return Text.join(all.stream().map(this::withLastLineFixed).toList());
  }

  private List<Text> textOf(Optional<HeaderOrFooter> headerOrFooter) throws IOException {
    if (headerOrFooter.isEmpty()) {
      return List.of();
    }
    Text text = headerOrFooter.get().text(project);
    return List.of(headerOrFooter.get().filtered() ? filtered(text) : text);
  }

  private Text filtered(Text text) {
    return chain.apply(destination.map(path -> text.destinedFor(path.toString())).orElse(text));
  }

  private Text withLastLineFixed(Text part) {
    return lastLineFix.map(fix -> fix.apply(part)).orElse(part);
  }
}
