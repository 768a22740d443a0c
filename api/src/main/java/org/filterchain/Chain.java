package org.filterchain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.filterchain.engine.BoundStage;
import org.filterchain.engine.ChainOptions;
import org.filterchain.engine.ChainPlan;
import org.filterchain.engine.opening.ChainOutputStream;
import org.filterchain.engine.opening.ChainWriter;
import org.filterchain.frontend.binding.Binder;
import org.filterchain.frontend.trust.Trust;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A sequence of filters that is validated, immutable, thread-safe and reusable.
 *
 * <pre>{@code
 * Chain chain = Chain.parse("headfilter 10 | linecontains blee");
 * String result = chain.apply("blee\nother\n");
 * chain.apply(Text.of(path)).writeTo(System.out);
 * }</pre>
 *
 * @since 0.1.0
 */
public final class Chain {
  private final ChainPlan plan;
  private final List<Path> files;

  private Chain(ChainPlan plan, List<Path> files) {
    this.files = files;
    this.plan = plan;
  }

  /**
   * Builds a chain from the pipe syntax, with the installed providers.
   *
   * @throws ChainException if the chain has a mistake
   */
  public static Chain parse(String pipe) {
    return builder().addPipe(pipe).build();
  }

  /**
   * Builds a chain from elements, with the installed providers.
   *
   * @throws ChainException if the chain has a mistake
   */
  public static Chain of(Element... stages) {
    return builder().add(stages).build();
  }

  /** Returns a builder for the {@linkplain Registry#installed installed} providers. */
  public static Builder builder() {
    return builder(Registry.installed());
  }

  /** Returns a builder for a registry's providers. Its chains work until the registry is closed. */
  public static Builder builder(Registry registry) {
    return new Builder(registry);
  }

  /** Returns the filtered text. This is lazy: no input is read until the result is read. */
  public Text apply(Text input) {
    return input.through(plan);
  }

  /**
   * Returns the filtered string.
   *
   * @throws UncheckedIOException if a filter fails
   */
  public String apply(String input) {
    try {
      return apply(Text.of(input, "input")).read();
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /** Returns a reader of the filtered characters. Closing it closes {@code input}. */
  public Reader openReader(Reader input) throws IOException {
    return apply(Text.of(input, "input")).openReader();
  }

  /** Returns a stream of the filtered UTF-8. Closing it closes {@code input}. */
  public InputStream openStream(InputStream input) throws IOException {
    return apply(Text.of(input, UTF_8, "input")).openStream();
  }

  /**
   * Returns a writer that filters all that is written to it as one text, and writes the result to
   * {@code target}. After {@code flush}, all that the chain can decide has arrived there. A failure
   * is thrown by {@code write}, {@code flush} or {@code close}, and by every call after that.
   *
   * <p>The filters run on a daemon thread, but only during those calls. Closing the writer ends
   * that thread, and closes {@code target}.
   *
   * @since 0.4.0
   */
  public Writer openWriter(Writer target) {
    return new ChainWriter(plan, requireNonNull(target));
  }

  /**
   * Like {@link #openWriter}, for a stream of UTF-8.
   *
   * @since 0.4.0
   */
  public OutputStream openOutputStream(OutputStream target) {
    return new ChainOutputStream(plan, requireNonNull(target));
  }

  /** Returns the stages, in order. */
  public List<Stage> stages() {
    return plan.written().stream().map(stage -> new Stage(stage, plan)).toList();
  }

  /**
   * Returns the files and folders that the stages name. If one changes, build the chain again.
   *
   * @since 0.2.0
   */
  public List<Path> files() {
    return files;
  }

  /**
   * Returns the consumer of the {@linkplain Builder#warnings warnings}.
   *
   * @since 0.2.0
   */
  public Consumer<Problem> warnings() {
    return plan.options().warnings();
  }

  /**
   * Returns a chain with the same stages that sends its warnings to another consumer.
   *
   * @since 0.2.0
   */
  public Chain withWarnings(Consumer<Problem> receiver) {
    return new Chain(plan.withWarnings(requireNonNull(receiver)), files);
  }

  /** Returns whether there are no stages. */
  public boolean isEmpty() {
    return plan.written().isEmpty();
  }

  /** Returns whether a placeholder without a value makes filtering fail. */
  public boolean isStrict() {
    return plan.options().strict();
  }

  /** Returns whether the first stage reads bytes and not text, as {@code classconstants} does. */
  public boolean readsBytes() {
    return plan.readsBytes();
  }

  /** Returns the stages as they were written, in a form like the pipe syntax, for display only. */
  @Override
  public String toString() {
    return String.join(" | ", stages().stream().map(stage -> stage.element().toString()).toList());
  }

  /**
   * Collects stages and options. Not thread-safe.
   *
   * <p>Stages run in the order in which they are added, and options may come before or after them.
   * If {@link #property} or {@link #propertiesFrom} sets a property twice, the later value wins.
   * Both override the JVM's system properties, which override {@link #propertyLookup(Function)}.
   * {@code propertiesFrom} reads its file immediately, with the {@link #valueEncoding} and {@link
   * #warnings} that were set before it.
   */
  public static final class Builder {
    private final Registry registry;
    private final ChainElements elements = new ChainElements();
    private final ChainValues values = new ChainValues();
    private final BuilderOptions options = new BuilderOptions();

    private Builder(Registry registry) {
      this.registry = requireNonNull(registry);
    }

    /** Returns an independent builder with the same content. */
    public Builder copy() {
      Builder copy = new Builder(registry);
      copy.elements.addAll(elements);
      copy.values.copyFrom(values);
      copy.options.copyFrom(options);
      return copy;
    }

    /** Adds stages. A {@code filterchain} element is replaced by its children. */
    public Builder add(Element... stages) {
      for (Element stage : stages) {
        elements.addStage(stage, null);
      }
      return this;
    }

    /** Adds stages in the pipe syntax. */
    public Builder addPipe(String pipe) {
      return add(Element.parsePipe(pipe).toArray(new Element[0]));
    }

    /** Adds the stages of a {@code <filterchain>} document. */
    public Builder addXml(String xml) {
      return add(Binder.requireChain(Element.parseXml(xml)));
    }

    /** Adds a file in {@linkplain Element#read either syntax}. Paths in it are relative to it. */
    public Builder addFile(Path file) {
      elements.addStage(Binder.requireChain(Element.read(file)), file.toAbsolutePath().getParent());
      return this;
    }

    /** Adds a {@code typedef}, or an element whose ids the stages may name in a {@code refid}. */
    public Builder define(Element definition) {
      elements.addDefinition(definition);
      return this;
    }

    /** Sets a property, for {@code ${name}} in attributes and for filters that use properties. */
    public Builder property(String name, String value) {
      values.properties.put(requireNonNull(name), requireNonNull(value));
      return this;
    }

    /** Sets properties. They add to the JVM's system properties, as in Ant. */
    public Builder properties(Map<String, String> added) {
      added.forEach(this::property);
      return this;
    }

    /**
     * Sets whether the JVM's system properties are properties of the chain, as they are by default.
     *
     * @since 0.4.0
     */
    public Builder systemProperties(boolean visible) {
      values.seesSystemProperties = visible;
      return this;
    }

    /**
     * Reads a value file now, and sets its values as properties. The file's name selects the
     * format: {@code .env}, JSON, YAML, TOML or a plugin's format, and otherwise Java properties.
     * In a folder, each file is one value.
     *
     * @throws ChainException if the file is unreadable or malformed
     * @since 0.2.0
     */
    public Builder propertiesFrom(Path file) {
      values.addFile(file, registry.catalog(), options.warnings);
      return this;
    }

    /**
     * Sets the encoding of value files that are read from now on, have no BOM and are not UTF-8. By
     * default such a file is read as ISO-8859-1 if it has properties, and is otherwise rejected.
     *
     * @since 0.2.0
     */
    public Builder valueEncoding(Charset encoding) {
      values.fileEncoding = requireNonNull(encoding);
      return this;
    }

    /**
     * Sets a thread-safe function that supplies properties which are neither set here nor system
     * properties. It is called while a chain is built and while it filters, and returns null for an
     * unknown name.
     *
     * @since 0.2.0
     */
    public Builder propertyLookup(Function<String, @Nullable String> function) {
      values.lookup = requireNonNull(function);
      return this;
    }

    /**
     * Returns the function that supplies properties which are not set, if there is one.
     *
     * @since 0.2.0
     */
    public Optional<Function<String, @Nullable String>> propertyLookup() {
      return Optional.ofNullable(values.lookup);
    }

    /**
     * Sets the consumer of warnings from the stages, and from tasks that have no listener. It is
     * called on the thread that builds or filters. By default, warnings are dropped.
     *
     * @since 0.2.0
     */
    public Builder warnings(Consumer<Problem> receiver) {
      options.warnings = requireNonNull(receiver);
      return this;
    }

    /** Returns the properties that chains will see, except for those from the lookup function. */
    public Map<String, String> properties() {
      return values.visibleTo(options.trust);
    }

    /** Sets a default for a parameter, such as {@code escape}, in all elements that declare it. */
    public Builder defaultSetting(String parameter, String value) {
      values.defaults.put(parameter.toLowerCase(Locale.ROOT), requireNonNull(value));
      return this;
    }

    /**
     * Sets the folder that relative paths start from, both those in the stages and the {@linkplain
     * org.filterchain.text.StreamContext#path path} of an input. The default is the working folder.
     */
    public Builder baseDirectory(Path folder) {
      options.baseDirectory = requireNonNull(folder);
      return this;
    }

    /** Makes each placeholder without a value an error, in attributes and in the input. */
    public Builder strict(boolean value) {
      options.strict = value;
      return this;
    }

    /** Rejects scripts, classes, class paths and files, and hides the system properties. */
    public Builder untrusted(boolean value) {
      options.trust = value ? Trust.NONE : Trust.FULL;
      return this;
    }

    /** Returns whether the chain is {@linkplain #untrusted untrusted}. */
    public boolean isUntrusted() {
      return options.trust == Trust.NONE;
    }

    /**
     * Sets how many bytes a stage may buffer; values above 1 GiB count as 1 GiB. The default is 512
     * MiB, or a tenth of the heap if that is less.
     */
    public Builder maxBuffer(long bytes) {
      options.setMaxBuffer(bytes);
      return this;
    }

    /**
     * Sets how many threads may filter one large file, in stages that have {@linkplain
     * org.filterchain.spi.Filter#hasIndependentLines independent lines}. The default is 1: only the
     * caller's thread. The extra threads serve one stream at a time, and end when it is closed.
     *
     * @since 0.2.0
     */
    public Builder threads(int count) {
      options.setThreads(count);
      return this;
    }

    /** Sets how long one search for a pattern may take. The default is 8 seconds. */
    public Builder regexTimeout(Duration limit) {
      options.setRegexTimeout(limit);
      return this;
    }

    /**
     * Checks everything, and returns the chain.
     *
     * @throws ChainException if there is a mistake
     */
    public Chain build() {
      ChainOptions all = options.forChain(values.fileEncoding);
      List<Binder.ScopedElement> scoped =
          elements.withScopes(properties(), values.lookup, options.baseDirectory, options.trust);
      List<BoundStage> stages =
          Binder.bind(scoped, registry.catalog(), all, values.defaults, values.literal);
      ChainPlan plan = new ChainPlan(stages, all, options.newThreadLease());
      return new Chain(plan, ChainElements.namedPaths(scoped));
    }
  }
}
