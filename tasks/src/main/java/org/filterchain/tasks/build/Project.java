package org.filterchain.tasks.build;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.names.Suggestions;
import org.filterchain.names.Templates;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.filterchain.tasks.Summary;
import org.filterchain.tasks.Tasks;
import org.filterchain.types.Node;
import org.filterchain.types.Scope;
import org.filterchain.types.TypeDefs;

/** The state of one pass through a build file. */
final class Project {
  /** The elements that only set properties or define something, and write nothing. */
  static final List<String> DEFINING =
      List.of(
          "property",
          "tstamp",
          "typedef",
          "componentdef",
          "path",
          "filterchain",
          "fileset",
          "filelist",
          "patternset",
          "propertyset",
          "regexp",
          "mapper");

  private static final List<String> WORKING =
      List.of(
          "copy", "move", "concat", "loadfile", "loadresource", "loadproperties", "echo", "mkdir");

  final Scope scope;
  final OutputStream out;
  Summary summary = Summary.NOTHING;

  private final Map<String, String> properties;
  private final Map<String, Element> references = new LinkedHashMap<>();
  private final List<Element> typedefs = new ArrayList<>();
  private final Chain.Builder chains;
  private final Tasks tasks;
  private long heldCharacters;

  Project(
      Map<String, String> properties,
      Path base,
      Chain.Builder chains,
      Tasks tasks,
      OutputStream out) {
    this.properties = properties;
    this.scope = new Scope(properties, references, base, !chains.isUntrusted());
    this.chains = chains;
    this.tasks = tasks.withChain(chains.copy().build());
    this.out = out;
  }

  /** Checks a task with the properties as they are now, and returns its work. */
  Step prepare(Element task) {
    Element resolved = task.resolve(scope::property);
    scope.register(resolved);
    Node node = new Node(resolved, scope);
    return switch (node.name()) {
      case "copy", "move" -> new CopyTask(node, this);
      case "concat" -> new ConcatTask(node, this);
      case "loadfile", "loadresource" -> LoadTasks.text(node, this);
      case "loadproperties" -> LoadTasks.properties(node, this);
      case "property" -> PropertyTask.prepare(node, this);
      case "tstamp" -> TstampTask.prepare(node, this, System.getenv("SOURCE_DATE_EPOCH"));
      case "echo" -> SmallTasks.echo(node, this);
      case "mkdir" -> SmallTasks.mkdir(node, this);
      case "typedef", "componentdef" -> typedef(node);
      default -> {
        if (!DEFINING.contains(node.name())) {
          throw unsupported(node);
        }
        // A type with an id is checked where it is used.
        yield Step.NOTHING;
      }
    };
  }

  private static ChainException unsupported(Node node) {
    List<String> known = Stream.concat(WORKING.stream(), DEFINING.stream()).toList();
    return new ChainException(
        node.element().location(),
        "the task \""
            + node.element().name()
            + "\" is not supported."
            + Suggestions.didYouMean(node.name(), known)
            + " Only the filtering part of a build runs here: "
            + String.join(", ", WORKING)
            + ".");
  }

  private Step typedef(Node node) {
    TypeDefs.check(node);
    return () -> typedefs.add(node.element());
  }

  /** Sets a property, unless it is set already. */
  void set(String name, String value) {
    properties.putIfAbsent(name, value);
  }

  /** Counts a value that was made of others, since many long ones would fill the heap. */
  String held(Node node, String value) {
    heldCharacters += value.length();
    if (heldCharacters > 2 * Templates.longestValue()) {
      throw node.error(
          "the properties have grown to "
              + heldCharacters
              + " characters: see that they do not multiply");
    }
    return value;
  }

  void count(Summary more) {
    summary = summary.plus(more);
  }

  void warn(Node node, String message) {
    tasks
        .listener()
        .warn(node.element().location() + ": " + node.element().name() + ": " + message);
  }

  void requireTrust(Node node) {
    if (chains.isUntrusted()) {
      throw node.error("reading a file or the environment is refused in an untrusted chain");
    }
  }

  /** Returns the chain of some elements. */
  Chain chain(List<Element> stages) {
    Chain.Builder builder = chains.copy().baseDirectory(scope.base()).properties(properties);
    references.values().forEach(builder::define);
    typedefs.forEach(builder::define);
    return builder.add(stages.toArray(new Element[0])).build();
  }

  /** Returns all the chains that a task nests, as one. */
  Chain chainOf(Node task) {
    return chain(
        task.element().children().stream().filter(child -> child.is("filterchain")).toList());
  }

  /** Returns the tasks without a chain, with the encodings that an element names. */
  Tasks tasks(Node node) {
    Tasks reading = node.charset("encoding").map(tasks::withEncoding).orElse(tasks);
    return node.charset("outputencoding").map(reading::withOutputEncoding).orElse(reading);
  }

  /** Reads a properties file by its own rules, whatever encoding the build's other files have. */
  Map<String, String> readProperties(Path file) throws IOException {
    Tasks plain = Tasks.of(chains.copy().build());
    return tasks.dryRun().map(plain::withDryRun).orElse(plain).loadProperties(file);
  }

  boolean exists(Path path) {
    return tasks
        .dryRun()
        .map(dryRun -> dryRun.content(path).isPresent())
        .orElseGet(() -> Files.exists(path));
  }

  /** Writes a text to a file, or after what the file holds. */
  void write(Node node, Text text, Path file, boolean append) throws IOException {
    Tasks writing = tasks(node);
    Text all = text;
    if (append && exists(file) && (Files.isRegularFile(file) || !Files.exists(file))) {
      Tasks rereading = node.charset("outputencoding").map(writing::withEncoding).orElse(writing);
      all = Text.join(List.of(rereading.text(file), text));
    }
    count(writing.write(all, file));
  }
}
