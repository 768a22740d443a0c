package org.filterchain.tasks.build;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.frontend.tree.Node;
import org.filterchain.frontend.tree.Scope;
import org.filterchain.frontend.trust.Trust;
import org.filterchain.frontend.types.PathList;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Problem;
import org.filterchain.tasks.Listener;
import org.filterchain.tasks.Pipes;
import org.filterchain.tasks.Summary;
import org.filterchain.tasks.Tasks;
import org.jspecify.annotations.Nullable;

/**
 * The state of a build: its properties and definitions, and where its results go. One project
 * serves planning and each run in turn, so the steps that it has prepared serve them all.
 */
final class ProjectState {
  final Scope scope;
  final BuildEventLog history = new BuildEventLog();

  private final Map<String, String> given;
  private final Map<String, String> properties = new HashMap<>();
  private final Map<String, Element> references = new LinkedHashMap<>();
  private final Map<String, String> globalTokens = new LinkedHashMap<>();
  private final List<Element> typedefs = new ArrayList<>();
  private final Chain.Builder chains;
  private final Chain empty;
  private final Set<Problem> warned = new HashSet<>();

  /** What the chains that have been built name, in order. */
  final List<Path> chainFiles = new ArrayList<>();

  /** A pipe of properties is read by the planning and by each run. */
  final Pipes pipes = new Pipes();

  private Tasks tasks;
  private Listener listener = new Listener() {};
  private OutputStream out = OutputStream.nullOutputStream();
  private boolean quiet;
  private Summary summary = Summary.NOTHING;
  private long heldCharacters;

  ProjectState(Map<String, String> given, Path base, Chain.Builder chains) {
    this.given = given;
    this.scope =
        new Scope(
            properties,
            chains.propertyLookup().orElse(null),
            references,
            base,
            chains.isUntrusted() ? Trust.NONE : Trust.FULL,
            PathList::textOf);
    this.empty = chains.build();
    this.chains = chains.copy().baseDirectory(base).warnings(this::warn);
    this.tasks = Tasks.of(empty);
    start(tasks, out, false);
  }

  /** Starts from the top, with other tasks and another output; {@code rehearsing}, in silence. */
  void start(Tasks base, OutputStream output, boolean rehearsing) {
    listener = base.withChain(empty).listener();
    // A strict build is rehearsed, and so reads everything twice.
    tasks = (isStrict() ? base.withPipes(pipes) : base).withChain(empty).withListener(new Relay());
    out = output;
    quiet = rehearsing;
    properties.clear();
    properties.putAll(given);
    references.clear();
    typedefs.clear();
    globalTokens.clear();
    summary = Summary.NOTHING;
    heldCharacters = 0;
  }

  /** Counts the files of all tasks, and tells each warning once. */
  private final class Relay implements Listener {
    @Override
    public void warn(Problem problem) {
      ProjectState.this.warn(problem);
    }

    @Override
    public void bytesRead(long done, long total) {
      if (!quiet) {
        listener.bytesRead(done, total);
      }
    }

    @Override
    public void progress(int done, int total) {
      if (!quiet) {
        listener.progress(done, total);
      }
    }

    @Override
    public void finished(Summary more) {
      summary = summary.plus(more);
      if (!quiet) {
        listener.finished(more);
      }
    }
  }

  void warn(Problem problem) {
    if (!quiet && warned.add(problem)) {
      listener.warn(problem);
    }
  }

  boolean isStrict() {
    return empty.isStrict();
  }

  Summary summary() {
    return summary;
  }

  OutputStream out() {
    return out;
  }

  /** Returns a prefix for names with the dot that Ant adds to it. */
  static String dotted(String prefix) {
    return prefix.endsWith(".") ? prefix : prefix + ".";
  }

  /** Sets a property, unless it is set already. */
  void set(String name, String value) {
    if (scope.property(name) == null) {
      properties.put(name, value);
      history.note(Map.entry(name, value));
    }
  }

  /** Counts a value that was made of others, since many long ones would fill the heap. */
  String held(Node node, String value) {
    heldCharacters += value.length();
    if (heldCharacters > Math.min(1 << 29, Runtime.getRuntime().maxMemory() / 5)) {
      throw node.error(
          "the properties have grown to "
              + heldCharacters
              + " characters: see that they do not multiply");
    }
    return value;
  }

  void define(Element typedef) {
    typedefs.add(typedef);
  }

  void addGlobalTokens(Map<String, String> tokens) {
    globalTokens.putAll(tokens);
    history.note(tokens);
  }

  Map<String, String> globalTokens() {
    return globalTokens;
  }

  /** Returns the chain of some elements. */
  Chain chain(List<Element> stages) {
    if (stages.isEmpty()) {
      return empty;
    }
    Chain.Builder builder = chains.copy().properties(properties).propertyLookup(this::lookUp);
    references.values().forEach(builder::define);
    typedefs.forEach(builder::define);
    Chain chain = builder.add(stages.toArray(new Element[0])).build();
    chainFiles.addAll(chain.files());
    return chain;
  }

  /** Lists a path or a fileset when a file names it. Several files may be filtered at once. */
  private @Nullable String lookUp(String name) {
    if (!Scope.namesReference(name)) {
      return scope.lookup().map(lookup -> lookup.apply(name)).orElse(null);
    }
    synchronized (scope) {
      return scope.property(name);
    }
  }

  /** Returns all the chains that a task nests, and its filter sets, as one. */
  Chain chainOf(Node task) {
    return chain(
        Stream.concat(
                task.element().children().stream().filter(child -> child.is("filterchain")),
                FilterSets.stagesOf(task, this).stream())
            .toList());
  }

  /** Returns this run's tasks without a chain, with the encodings that an element names. */
  Tasks tasks(Node node) {
    Tasks reading =
        node.charset("encoding")
            .map(tasks::withEncoding)
            .orElse(tasks.with(Tasks.Option.IGNORE_DECLARED_ENCODING));
    // In Ant the decoders of these use the mark up, and only the encoder of UTF-16 writes one.
    boolean unmarks =
        node.charset("encoding").filter(from -> from.name().matches("UTF-(16|32)")).isPresent()
            && node.charset("outputencoding")
                .filter(to -> !to.name().matches("UTF-16|.*-BOM"))
                .isPresent();
    Tasks marking = unmarks ? reading.with(Tasks.Option.REMOVE_MARK) : reading;
    return node.charset("outputencoding").map(marking::withOutputEncoding).orElse(marking);
  }

  /** Reads a properties file by its own rules, whatever encoding the build's other files have. */
  Map<String, String> readProperties(Path file) throws IOException {
    Tasks plain = Tasks.of(empty).withPipes(pipes);
    return tasks.dryRun().map(plain::withDryRun).orElse(plain).loadProperties(file);
  }

  /** Opens a file as this run sees it. */
  InputStream open(Path file) throws IOException {
    return tasks.open(file);
  }

  boolean exists(Path path) {
    return tasks.exists(path);
  }

  /** Writes a text to a file, or after what the file holds. */
  void write(Node node, Text text, Path file, boolean append) throws IOException {
    Tasks writing = tasks(node);
    Text all = text;
    if (append && exists(file) && (Files.isRegularFile(file) || !Files.exists(file))) {
      Tasks rereading = node.charset("outputencoding").map(writing::withEncoding).orElse(writing);
      all = Text.join(List.of(rereading.text(file), text));
    }
    writing.write(all, file);
  }
}
