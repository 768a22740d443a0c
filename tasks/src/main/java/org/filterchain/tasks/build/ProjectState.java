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
 * The state of a build: its properties and definitions, and where its results go. The same instance
 * is reset for planning and for each run, so the actions that were prepared with it stay valid for
 * all of them.
 */
final class ProjectState {
  private static final int MAX_PROPERTY_CHARACTERS = 1 << 29;
  final Scope scope;
  final BuildEventLog events = new BuildEventLog();

  private final Map<String, String> initialProperties;
  private final Map<String, String> properties = new HashMap<>();
  private final Map<String, Element> references = new LinkedHashMap<>();
  private final Map<String, String> globalTokens = new LinkedHashMap<>();
  private final List<Element> typedefs = new ArrayList<>();
  private final Chain.Builder chains;
  private final Chain emptyChain;
  private final Set<Problem> warned = new HashSet<>();

  /** The files named by the chains and filter sets of the task that is being prepared. */
  final List<Path> chainFiles = new ArrayList<>();

  /** Records pipes, since planning and each run all read a properties file that may be one. */
  final Pipes pipes = new Pipes();

  private Tasks tasks;
  private Listener listener = new Listener() {};
  private OutputStream out = OutputStream.nullOutputStream();
  private boolean silent;
  private Summary summary = Summary.NOTHING;
  private long propertyCharacters;

  ProjectState(Map<String, String> initialProperties, Path base, Chain.Builder chains) {
    this.initialProperties = initialProperties;
    this.scope =
        new Scope(
            properties,
            chains.propertyLookup().orElse(null),
            references,
            base,
            chains.isUntrusted() ? Trust.NONE : Trust.FULL,
            PathList::textOf);
    this.emptyChain = chains.build();
    this.chains = chains.copy().baseDirectory(base).warnings(this::warn);
    this.tasks = Tasks.of(emptyChain);
    reset(tasks, out, /* silent= */ false);
  }

  /**
   * Resets the state for a new pass over the build.
   *
   * @param base the listener, dry run and default encodings for this pass
   * @param silent whether to keep warnings and progress from the listener
   */
  void reset(Tasks base, OutputStream output, boolean silent) {
    listener = base.withChain(emptyChain).listener();
    // A strict build has a validating dry run first, and so reads every pipe twice.
    tasks =
        (isStrict() ? base.withPipes(pipes) : base)
            .withChain(emptyChain)
            .withListener(new ForwardingListener());
    out = output;
    this.silent = silent;
    properties.clear();
    properties.putAll(initialProperties);
    references.clear();
    typedefs.clear();
    globalTokens.clear();
    summary = Summary.NOTHING;
    propertyCharacters = 0;
  }

  /** Sums up the summaries of all tasks, and forwards each distinct warning once. */
  private final class ForwardingListener implements Listener {
    @Override
    public void warn(Problem problem) {
      ProjectState.this.warn(problem);
    }

    @Override
    public void written(Path file) {
      if (!silent) {
        listener.written(file);
      }
    }

    @Override
    public void bytesRead(long done, long total) {
      if (!silent) {
        listener.bytesRead(done, total);
      }
    }

    @Override
    public void progress(int done, int total) {
      if (!silent) {
        listener.progress(done, total);
      }
    }

    @Override
    public void finished(Summary more) {
      summary = summary.plus(more);
      if (!silent) {
        listener.finished(more);
      }
    }
  }

  void warn(Problem problem) {
    if (!silent && warned.add(problem)) {
      listener.warn(problem);
    }
  }

  boolean isStrict() {
    return emptyChain.isStrict();
  }

  Summary summary() {
    return summary;
  }

  OutputStream out() {
    return out;
  }

  /** Returns a property prefix with the trailing dot that Ant adds to it. */
  static String withTrailingDot(String prefix) {
    return prefix.endsWith(".") ? prefix : prefix + ".";
  }

  /** Sets a property, unless it is set already. */
  void set(String name, String value) {
    if (scope.property(name) == null) {
      properties.put(name, value);
      events.add(Map.entry(name, value));
    }
  }

  /**
   * Counts an expanded property value against the limit for the whole build, and returns it. Values
   * that include each other can grow exponentially, and would fill the heap.
   */
  String countAgainstLimit(Node node, String value) {
    propertyCharacters += value.length();
    if (propertyCharacters
        > Math.min(MAX_PROPERTY_CHARACTERS, Runtime.getRuntime().maxMemory() / 5)) {
      throw node.error(
          "the properties have grown to "
              + propertyCharacters
              + " characters: check for properties that repeat each other and multiply");
    }
    return value;
  }

  void define(Element typedef) {
    typedefs.add(typedef);
  }

  void addGlobalTokens(Map<String, String> tokens) {
    globalTokens.putAll(tokens);
    events.add(tokens);
  }

  Map<String, String> globalTokens() {
    return globalTokens;
  }

  /** Builds a chain from stage elements, with the current properties and definitions. */
  Chain chain(List<Element> stages) {
    if (stages.isEmpty()) {
      return emptyChain;
    }
    Chain.Builder builder = chains.copy().properties(properties).propertyLookup(this::lookUp);
    references.values().forEach(builder::define);
    typedefs.forEach(builder::define);
    Chain chain = builder.add(stages.toArray(new Element[0])).build();
    chainFiles.addAll(chain.files());
    return chain;
  }

  /**
   * Looks up a property while a file is being filtered. A reference to a path or a fileset is
   * listed on demand, under a lock, since several files may be filtered at once.
   */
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
    // In Ant, decoding UTF-16 or UTF-32 consumes the BOM. Only the UTF-16 encoder and those whose
    // names end in -BOM write a new one.
    boolean removesBom =
        node.charset("encoding").filter(from -> from.name().matches("UTF-(16|32)")).isPresent()
            && node.charset("outputencoding")
                .filter(to -> !to.name().matches("UTF-16|.*-BOM"))
                .isPresent();
    Tasks withBomRule = removesBom ? reading.with(Tasks.Option.REMOVE_MARK) : reading;
    return node.charset("outputencoding").map(withBomRule::withOutputEncoding).orElse(withBomRule);
  }

  /** Reads a properties file and detects its encoding, whatever the build's default encoding is. */
  Map<String, String> readProperties(Path file) throws IOException {
    Tasks plain = Tasks.of(emptyChain).withPipes(pipes);
    return tasks.dryRun().map(plain::withDryRun).orElse(plain).loadProperties(file);
  }

  /** Opens a file as this run sees it. */
  InputStream open(Path file) throws IOException {
    return tasks.open(file);
  }

  boolean exists(Path path) {
    return tasks.exists(path);
  }

  /**
   * Writes or appends a text to a file. To append to a regular file, it rewrites the whole file.
   */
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
