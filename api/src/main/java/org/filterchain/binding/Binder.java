package org.filterchain.binding;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.filterchain.encoding.Utf8;
import org.filterchain.engine.BoundStage;
import org.filterchain.engine.Limits;
import org.filterchain.foreign.ForeignClass;
import org.filterchain.names.Causes;
import org.filterchain.names.Suggestions;
import org.filterchain.registry.Catalog;
import org.filterchain.registry.ContextLoader;
import org.filterchain.registry.Published;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Provider;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.Tokenizer;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Value;
import org.filterchain.types.Node;
import org.filterchain.types.PathList;
import org.filterchain.types.Scope;
import org.filterchain.types.TypeDefs;
import org.jspecify.annotations.Nullable;

/** Turns the elements of one chain into its stages. Used once, by one thread. */
public final class Binder {
  static final String BY_LINE = "byline";

  /** Each stage pulls from the one before, so their number is the depth of a call stack. */
  private static final int MAX_STAGES = 500;

  private final Catalog catalog;
  private final Limits limits;
  private final boolean trusted;
  private final Map<String, String> defaults;
  private final Map<String, Node> typedefs = new HashMap<>();
  private final Map<List<Path>, ClassLoader> loaders = new HashMap<>();
  private final List<BoundStage> stages = new ArrayList<>();

  // What the settings of the stage that is being bound have revealed.
  private boolean needsUtf8;
  private boolean holdsInput;
  private Map<String, String> settings = Map.of();
  private final Map<String, String> secrets = new HashMap<>();

  /** Creates a binder. */
  public Binder(Catalog catalog, Limits limits, boolean trusted, Map<String, String> defaults) {
    this.defaults = defaults;
    this.catalog = catalog;
    this.limits = limits;
    this.trusted = trusted;
  }

  /** Returns the stages so far. */
  public List<BoundStage> stages() {
    return List.copyOf(stages);
  }

  /** Takes note of a {@code typedef}, or of the ids in an element, without adding a stage. */
  public void define(Element element, Scope scope) {
    scope.register(element);
    if (TypeDefs.isDefinition(element)) {
      Node typedef = scope.node(element);
      requireTrust(typedef, "loading a class");
      typedefs.put(TypeDefs.check(typedef), typedef);
    }
  }

  /** Adds a stage, or all those of a {@code filterchain}. */
  public void add(Element element, Scope scope) {
    if (TypeDefs.isDefinition(element)) {
      define(element, scope);
    } else if (element.is("filterchain")) {
      scope.nested(element, () -> addChain(scope.node(element)));
    } else if (stages.size() < MAX_STAGES) {
      stages.add(stage(element, scope));
    } else {
      throw new ChainException(element.location(), "a chain has " + MAX_STAGES + " stages at most");
    }
  }

  private Node addChain(Node chain) {
    chain.allowAnyChildren("", false);
    for (Element child : chain.element().children()) {
      add(child, chain.scope());
    }
    return chain;
  }

  private BoundStage stage(Element element, Scope scope) {
    needsUtf8 = false;
    holdsInput = false;
    secrets.clear();
    settings = Map.of();
    Candidate candidate = candidate(scope.node(element), "filter");
    Filter filter = candidate.filter().orElseGet(() -> implicitTokenFilter(candidate));
    return new BoundStage(
        candidate.node().element(),
        candidate.boundary().around(filter),
        candidate::origin,
        needsUtf8,
        holdsInput,
        settings,
        Map.copyOf(secrets),
        new Suggestions.Memo());
  }

  private Filter implicitTokenFilter(Candidate candidate) {
    Optional<StringFilter> filter = candidate.stringFilter();
    if (filter.isEmpty()) {
      throw candidate.error(
          candidate.tokenizer().isPresent()
              ? "a tokenizer cannot stand alone: put it inside a tokenfilter"
              : "its class is no filter, tokenizer or string filter. One that is written for Ant"
                  + " needs org.filterchain:filterchain-ant.");
    }
    boolean byLine = candidate.node().flag(BY_LINE, true);
    holdsInput |= !byLine;
    return Filter.ofTokens(
        byLine ? Tokenizer.lines() : Tokenizer.wholeInput(), List.of(filter.get()), null);
  }

  /** Returns what an element's name stands for. */
  Candidate candidate(Node node, String role) {
    Element element = node.element();
    Node typedef = typedefs.get(node.name());
    if (typedef != null) {
      return defined(node, typedef);
    }
    if (element.is(ParamForm.NAME)) {
      return reader(node);
    }
    Optional<Published> published = catalog.find(element.name(), element.location());
    if (published.isEmpty()) {
      throw unknown(element.name(), role, element);
    }
    return new Candidate.Provided(this, node, published.get());
  }

  private ChainException unknown(String name, String role, Element element) {
    return new ChainException(
        element.location(), UnknownName.message(name, role, catalog, typedefs.keySet()));
  }

  private Candidate defined(Node node, Node typedef) {
    Optional<Published> published =
        catalog.find(typedef.required("classname"), typedef.element().location());
    if (published.isPresent()) {
      return new Candidate.Provided(this, node, published.get());
    }
    Class<?> type = load(typedef);
    return Provider.class.isAssignableFrom(type)
        ? new Candidate.Provided(this, node, publish(type, typedef))
        : new Candidate.Defined(node, type, classLoader(typedef));
  }

  private Candidate reader(Node node) {
    List<Node> params = ParamForm.params(node);
    refuseUntrustedClassPath(node);
    String className = node.required("classname");
    Optional<Published> published = catalog.find(className, node.element().location());
    if (published.isEmpty()) {
      if (UnknownName.isOptional(className)) {
        throw unknown(className, "filter", node.element());
      }
      Class<?> type = load(node);
      if (!Provider.class.isAssignableFrom(type)) {
        params.forEach(param -> param.text("value").ifPresent(this::noteText));
        Node bare = new Node(Element.of(className, node.element().location()), node.scope());
        return new Candidate.Reading(
            bare, type, classLoader(node), params.stream().map(ParamForm::toParam).toList());
      }
      published = Optional.of(publish(type, node));
    }
    Element convenient = ParamForm.toElement(node, published.get().declaration());
    return new Candidate.Provided(this, new Node(convenient, node.scope()), published.get());
  }

  private Published publish(Class<?> type, Node owner) {
    Node bare = new Node(Element.of(owner.name(), owner.element().location()), owner.scope());
    Provider provider = (Provider) new ForeignClass(type, bare, classLoader(owner)).create();
    try {
      return ContextLoader.of(type).call(() -> Published.of(provider));
    } catch (RuntimeException | LinkageError e) {
      throw owner.error(type.getName() + ": " + Causes.describe(e), e);
    }
  }

  private Class<?> load(Node owner) {
    String name = owner.required("classname");
    ClassLoader loader = classLoader(owner);
    Value written = owner.element().attributes().get("classname");
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException e) {
      List<String> aliases =
          catalog.providers().stream()
              .flatMap(known -> known.declaration().aliases().stream())
              .filter(alias -> name.startsWith("org.apache."))
              .toList();
      throw owner.error(
          "classname",
          written,
          "there is no such class: name its jar in a classpath."
              + Suggestions.didYouMean(name, aliases),
          e);
    } catch (LinkageError e) {
      throw owner.error("classname", written, Causes.describe(e) + ": check the classpath", e);
    }
  }

  /** Returns a new instance of the class that a {@code typedef} gives an element's name. */
  Object definedObject(Node parent, Element element) {
    Node typedef = typedefs.get(element.name().toLowerCase(Locale.ROOT));
    if (typedef == null) {
      throw parent.unexpected(element, typedefs.keySet());
    }
    return new ForeignClass(load(typedef), parent.scope().node(element), classLoader(typedef))
        .create();
  }

  ClassLoader classLoader(Node owner) {
    requireTrust(owner, "loading a class");
    return loaders.computeIfAbsent(PathList.classPathOf(owner), catalog::loader);
  }

  void refuseUntrustedClassPath(Node owner) {
    boolean nested = owner.element().children().stream().anyMatch(child -> child.is("classpath"));
    if (nested || owner.has("classpath") || owner.has("classpathref")) {
      requireTrust(owner, "a class path");
    }
  }

  void requireTrust(Node node, String what) {
    if (!trusted) {
      throw node.error(what + " is refused in an untrusted chain: remove it, or drop --untrusted");
    }
  }

  /** Returns the value that the builder gives a parameter wherever it is unset. */
  @Nullable Value defaultOf(Parameter<?> parameter) {
    String text = defaults.get(parameter.name());
    return text == null ? null : Value.literal(text);
  }

  Limits limits() {
    return limits;
  }

  /** Takes note of an element of the current stage. The stage's own comes after its children. */
  void note(Declaration declaration, Map<String, Value> values) {
    holdsInput |= declaration.has(Declaration.Feature.HOLDS_INPUT);
    Map<String, String> written = new LinkedHashMap<>();
    for (Parameter<?> parameter : declaration.parameters()) {
      Value value = values.get(parameter.name());
      String text = value != null ? value.toString() : parameter.defaultValue().orElse(null);
      if (text != null) {
        written.put(parameter.name(), text);
      }
    }
    settings = Collections.unmodifiableMap(written);
  }

  /** Checks and takes note of a value that the current stage uses. */
  void check(Node node, Parameter<?> parameter, Value value) {
    if (limits.strict() && !value.unknownProperties().isEmpty()) {
      String hint =
          Suggestions.didYouMean(
              value.unknownProperties().get(0), node.scope().properties().keySet());
      throw node.error(
          parameter.name(), value, "--strict allows no unknown property." + hint, null);
    }
    if (parameter.type() != Parameter.Type.FILE) {
      noteText(value.text());
    }
    if (!value.text().equals(value.toString())) {
      secrets.put(value.text(), value.toString());
    }
  }

  private void noteText(String text) {
    for (int i = 0; i < text.length(); i++) {
      // A stray byte, as from a file that was loaded without its encoding, is just that byte.
      needsUtf8 |= text.charAt(i) > 0x7F && !Utf8.isStray(text.charAt(i));
    }
  }
}
