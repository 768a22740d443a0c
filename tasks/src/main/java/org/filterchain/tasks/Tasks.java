package org.filterchain.tasks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.frontend.values.PropertyFiles;
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.FileNames;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.tasks.paths.FileProblems;
import org.filterchain.tasks.plan.TransferPlan;
import org.filterchain.tasks.plan.TransferPlanner;
import org.filterchain.tasks.run.PlanExecutor;
import org.filterchain.tasks.run.SingleTextWriter;
import org.filterchain.tasks.walk.TreeEntry;
import org.filterchain.tasks.walk.TreeListing;
import org.filterchain.tasks.walk.TreeWalk;
import org.filterchain.tasks.walk.WalkContext;
import org.filterchain.tasks.write.Operation;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;

/**
 * Applies a chain to files, on any file system. Immutable and thread-safe.
 *
 * <pre>{@code
 * Summary summary = Tasks.of(chain).copy(FileTree.of(source).exclude("drafts/"), target);
 * }</pre>
 *
 * <p>Each file is replaced whole or not at all, and is left untouched if it already holds the
 * result. An existing file keeps its mode, and a new one takes its source's. Binary files are not
 * filtered. With a strict chain, no file is written unless all can be read and filtered. Failures
 * are {@link FilterException}s, with a line for each file.
 *
 * @since 0.1.0
 */
public final class Tasks {
  /** Options for how files are treated. Later releases may add more. */
  public enum Option {
    /** Filters binary files too. */
    FILTER_BINARY,
    /** Gives each file that is written the modification time of its source. */
    KEEP_TIMES,
    /** Fsyncs each result before it replaces a file, as edits and moves always do. */
    SYNC,
    /**
     * Fails, and writes nothing, unless the chain changes some file.
     *
     * @since 0.2.0
     */
    MUST_CHANGE,
    /**
     * Starts each result with exactly one byte-order mark (BOM).
     *
     * @since 0.2.0
     */
    ADD_MARK,
    /**
     * Writes no byte-order mark (BOM). This takes precedence over {@link #ADD_MARK}.
     *
     * @since 0.2.0
     */
    REMOVE_MARK,
    /**
     * Ignores the encoding in an XML declaration, as Ant does.
     *
     * @since 0.2.0
     */
    IGNORE_DECLARED_ENCODING,
    /**
     * Limits the mode of a new copy by the umask. Use it if a result may be more secret than its
     * source, as a rendered template is.
     *
     * @since 0.4.0
     */
    APPLY_UMASK,
    /**
     * Writes nothing to a stream, a pipe or a device until the whole result is known, so that its
     * reader never gets a part of one that fails.
     *
     * @since 0.4.0
     */
    HOLD_STREAMS
  }

  private final TaskSettings settings;

  private Tasks(TaskSettings settings) {
    this.settings = settings;
  }

  /**
   * Returns the tasks that apply a chain. Files are read as UTF-8, unless a BOM or an XML
   * declaration gives another encoding.
   */
  public static Tasks of(Chain chain) {
    return new Tasks(
        new TaskSettings(requireNonNull(chain), null, null, Set.of(), null, null, null, null));
  }

  /** Returns a copy with another chain. */
  public Tasks withChain(Chain chain) {
    return new Tasks(settings.with(draft -> draft.chain = requireNonNull(chain)));
  }

  /**
   * Returns a copy that reads this encoding, and also writes it unless an output encoding is set.
   */
  public Tasks withEncoding(Charset encoding) {
    return new Tasks(settings.with(draft -> draft.encoding = requireNonNull(encoding)));
  }

  /** Returns a copy that writes this encoding, whichever one it reads. */
  public Tasks withOutputEncoding(Charset encoding) {
    return new Tasks(settings.with(draft -> draft.outputEncoding = requireNonNull(encoding)));
  }

  /** Returns a copy with one more option. */
  public Tasks with(Option option) {
    return new Tasks(settings.with(draft -> draft.options.add(option)));
  }

  /**
   * Returns a copy that, like Ant, keeps a destination unless its source is newer by more than
   * {@code granularity}. It warns if the file that it keeps differs from the result.
   */
  public Tasks keepingNewer(Duration granularity) {
    return new Tasks(settings.with(draft -> draft.keepNewer = requireNonNull(granularity)));
  }

  /** Returns a copy that reports to a listener. */
  public Tasks withListener(Listener listener) {
    return new Tasks(settings.with(draft -> draft.listener = requireNonNull(listener)));
  }

  /** Returns a copy that changes no file, and records in a dry run what it would change. */
  public Tasks withDryRun(DryRun dryRun) {
    return new Tasks(settings.with(draft -> draft.dryRun = requireNonNull(dryRun)));
  }

  /**
   * Returns a copy that records what it reads from pipes, so that other tasks can read it again.
   *
   * @since 0.3.0
   */
  public Tasks withPipes(Pipes pipes) {
    return new Tasks(settings.with(draft -> draft.pipes = requireNonNull(pipes)));
  }

  /** Returns the listener. */
  public Listener listener() {
    return settings.listener();
  }

  /** Returns the dry run, if this is one. */
  public Optional<DryRun> dryRun() {
    return Optional.ofNullable(settings.dryRun());
  }

  /** Filters a tree into a folder. */
  public Summary copy(FileTree source, Path folder) throws IOException {
    return copy(List.of(source), folder);
  }

  /** Filters trees into a folder. Two files with one destination are refused. */
  public Summary copy(List<FileTree> sources, Path folder) throws IOException {
    return run(planInto(folder, sources), Operation.Kind.COPY);
  }

  /** Filters one file into another. */
  public Summary copyFile(Path source, Path destination) throws IOException {
    return run(planSingle(source, destination), Operation.Kind.COPY);
  }

  /** Filters trees into a folder, and removes each source once its result is on the disk. */
  public Summary move(List<FileTree> sources, Path folder) throws IOException {
    return run(planInto(folder, sources), Operation.Kind.MOVE);
  }

  /** Filters one file into another, and removes it once the result is on the disk. */
  public Summary moveFile(Path source, Path destination) throws IOException {
    return run(planSingle(source, destination), Operation.Kind.MOVE);
  }

  /** Filters files in place. For a symbolic link, the target is edited and the link stays. */
  public Summary edit(List<FileTree> files) throws IOException {
    return run(
        planner().inPlace(files.stream().map(FileTree::toTreeSpec).toList()), Operation.Kind.EDIT);
  }

  private TransferPlan planInto(Path folder, List<FileTree> sources) throws IOException {
    return planner().into(folder, sources.stream().map(FileTree::toMappedTree).toList());
  }

  private TransferPlan planSingle(Path source, Path destination) throws IOException {
    return planner().single(FileTree.of(source).toTreeSpec(), destination);
  }

  private TransferPlanner planner() {
    return new TransferPlanner(settings.disk(), listener()::warn);
  }

  private Summary run(TransferPlan plan, Operation.Kind kind) throws IOException {
    return Summary.of(PlanExecutor.run(plan, settings.operation(kind), settings.context()));
  }

  /** Concatenates files and filters them as one stream. The destination may be one of them. */
  public Summary concat(List<Path> sources, Path destination) throws IOException {
    List<Text> parts = new ArrayList<>();
    for (Path source : sources) {
      parts.add(text(source));
    }
    return write(apply(Text.join(parts).destinedFor(destination.toString())), destination);
  }

  /** Returns a file's filtered text. */
  public String loadFile(Path source) throws IOException {
    return apply(text(source)).read();
  }

  /**
   * Returns the entries of a filtered properties file, sorted by name and not expanded. Unless an
   * encoding is set, a file that has no BOM and is not valid UTF-8 is read as ISO-8859-1.
   */
  public Map<String, String> loadProperties(Path source) throws IOException {
    boolean detectsEncoding =
        settings.encoding() == null
            && !settings.chain().readsBytes()
            && Files.isRegularFile(source);
    String unfiltered = detectsEncoding ? text(source).read() : "";
    PropertyFiles.mixedEncodingsWarning(unfiltered, FileNames.forMessage(source))
        .ifPresent(listener()::warn);
    boolean latin1 = !Block.of(unfiltered).isUtf8();
    return loadProperties(latin1 ? withEncoding(ISO_8859_1).text(source) : text(source));
  }

  /**
   * Filters a text, and returns its entries as a properties file, sorted by name and not expanded.
   */
  public Map<String, String> loadProperties(Text source) throws IOException {
    String filtered = apply(source).read();
    PropertyFiles.mixedEncodingsWarning(filtered, source.name()).ifPresent(listener()::warn);
    try {
      return Collections.unmodifiableMap(PropertyFiles.parse(filtered, source.name()));
    } catch (ChainException e) {
      String lineNote = settings.chain().isEmpty() ? "" : " (the line is counted after the chain)";
      throw new FilterException(
          List.of(Problem.at(e.location(), e.problem().description() + lineNote)), e);
    } catch (IOException e) {
      throw new FilterException(
          List.of(Problem.at(new Location(source.name(), 0, 0), FailureMessages.describe(e))), e);
    }
  }

  /** Returns the files that a tree holds, in order. */
  public List<Path> list(FileTree tree) throws IOException {
    TreeListing listing =
        TreeWalk.list(
            tree.toTreeSpec(),
            new WalkContext(settings.disk(), listener()::warn),
            /* keepsLinks= */ false);
    FileProblems.throwAll(listing.failures().values());
    return listing.entries().stream().filter(TreeEntry::isFile).map(TreeEntry::path).toList();
  }

  /** Returns a file's unfiltered text, decoded with the input encoding. */
  public Text text(Path file) throws IOException {
    return settings.context().text(file);
  }

  /**
   * Opens a file's bytes as a stream, which the caller closes. In a dry run, the stream has the
   * content that the earlier tasks would have left in the file.
   *
   * @since 0.4.0
   */
  public InputStream open(Path file) throws IOException {
    return settings.context().open(file);
  }

  /**
   * Returns whether a path exists, or in a dry run would.
   *
   * @since 0.4.0
   */
  public boolean exists(Path path) {
    return settings.disk().exists(path);
  }

  /**
   * Creates a folder and its missing parents. In a dry run this does nothing.
   *
   * @since 0.4.0
   */
  public void createFolders(Path folder) throws IOException {
    settings.disk().createFolders(folder);
  }

  /**
   * Returns a text as filtered by the chain. The chain's warnings go to the listener, except those
   * about binary input if {@link Option#FILTER_BINARY} is set.
   *
   * @since 0.3.0
   */
  public Text apply(Text text) {
    return settings.pipeline().apply(text, listener()::warn);
  }

  /**
   * Writes a text to a file without applying the chain, in the output encoding if one is set. If
   * the text is read from the destination, the write counts as an edit in place.
   */
  public Summary write(Text text, Path destination) throws IOException {
    Operation operation = settings.operation(Operation.Kind.COPY);
    return Summary.of(new SingleTextWriter(settings.context()).write(text, destination, operation));
  }

  /**
   * Writes a text to a stream without applying the chain, in the output encoding if one is set. The
   * process's standard output is refused if it is redirected to one of the text's own files.
   */
  public void write(Text text, OutputStream out) throws IOException {
    new SingleTextWriter(settings.context())
        .write(text, out, settings.operation(Operation.Kind.COPY));
  }
}
