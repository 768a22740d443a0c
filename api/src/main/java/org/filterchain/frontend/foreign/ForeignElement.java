package org.filterchain.frontend.foreign;

import java.io.Reader;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.filterchain.frontend.tree.Node;
import org.filterchain.frontend.tree.Scope;
import org.filterchain.loading.ContextClassLoader;
import org.filterchain.messages.FailureMessages;
import org.filterchain.spi.Filter;
import org.filterchain.spi.Parameterizable;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.Tokenizer;
import org.filterchain.syntax.ChainException;
import org.jspecify.annotations.Nullable;

/**
 * A class that is not a provider, together with the element that configures its instances. The
 * {@code as} methods adapt it to each role that it can have in a chain.
 */
public final class ForeignElement {
  private final Class<?> type;
  private final Node node;
  private final Optional<ClassAdapter.Bridge> bridge;
  private final BeanConfigurer configurer;

  ForeignElement(Class<?> type, Node node, ClassLoader loader) {
    this.type = type;
    this.node = node;
    Optional<ClassAdapter.Bridge> found = callGuarded(() -> bridge(type, node.scope()));
    this.bridge = found;
    this.configurer =
        new BeanConfigurer(
            loader,
            instance -> {
              if (found.isPresent()) {
                found.get().initialize(instance);
              }
            });
  }

  private static Optional<ClassAdapter.Bridge> bridge(Class<?> type, Scope scope)
      throws ReflectiveOperationException {
    for (ClassAdapter adapter :
        ServiceLoader.load(ClassAdapter.class, ClassAdapter.class.getClassLoader())) {
      Optional<ClassAdapter.Bridge> bridge =
          adapter.bridge(type, Map.copyOf(scope.properties()), scope.base());
      if (bridge.isPresent()) {
        return bridge;
      }
    }
    return Optional.empty();
  }

  /**
   * Returns a new, configured instance. This locks the scope, which is not thread-safe and is
   * shared by all streams.
   */
  public Object create() {
    synchronized (node.scope()) {
      return callGuarded(() -> configure(type.getConstructor().newInstance()));
    }
  }

  private Object configure(Object instance) throws ReflectiveOperationException {
    configurer.configure(instance, node);
    return instance;
  }

  /** Returns the class as a stage, if it can be one. */
  public Optional<Filter> asFilter() {
    if (Filter.class.isAssignableFrom(type)) {
      return Optional.of((Filter) create());
    }
    Optional<Filter> bridged = validated(bridge.flatMap(found -> found.filter(this::create)));
    return bridged.isPresent() || !Reader.class.isAssignableFrom(type)
        ? bridged
        : Optional.of(asReader(List.of()));
  }

  /** Returns the class as a string filter, if it can be one. */
  public Optional<StringFilter> asStringFilter() {
    if (StringFilter.class.isAssignableFrom(type)) {
      return Optional.of((StringFilter) create());
    }
    if (Function.class.isAssignableFrom(type)) {
      return validated(Optional.of(context -> StringFilter.Editor.of(function(), context)));
    }
    return validated(bridge.flatMap(found -> found.stringFilter(this::create)));
  }

  @SuppressWarnings("unchecked") // A function of other types fails on its first token.
  private Function<String, @Nullable String> function() {
    return (Function<String, @Nullable String>) create();
  }

  /** Returns the class as a tokenizer, if it can be one. */
  public Optional<Tokenizer> asTokenizer() {
    if (Tokenizer.class.isAssignableFrom(type)) {
      return Optional.of((Tokenizer) create());
    }
    if (Tokenizer.Splitter.class.isAssignableFrom(type)) {
      return Optional.of(Tokenizer.of((Tokenizer.Splitter) create()));
    }
    return validated(bridge.flatMap(found -> found.tokenizer(this::create)));
  }

  /** Creates one instance now, so that a wrong attribute is refused before any input is read. */
  private <T> Optional<T> validated(Optional<T> role) {
    if (role.isPresent()) {
      create();
    }
    return role;
  }

  /** Returns a stage that constructs the class around each stream's reader. */
  public Filter asReader(List<Parameterizable.Param> parameters) {
    if (!Reader.class.isAssignableFrom(type)) {
      throw node.error(type.getName() + " does not extend java.io.FilterReader");
    }
    UnaryOperator<Reader> wrap = in -> callGuarded(() -> construct(in, parameters));
    // Validate the settings on a sample instance, as validated() does. But a constructor may
    // legitimately reject the empty input that it gets here, so that is not an error.
    Constructor<?> constructor = callGuarded(() -> type.getConstructor(Reader.class));
    Optional<Object> sample = sample(constructor);
    if (sample.isPresent()) {
      callGuarded(() -> prepare(sample.get(), parameters));
    }
    return ReaderFilters.filter(wrap);
  }

  private Optional<Object> sample(Constructor<?> constructor) {
    return callGuarded(
        () -> {
          try {
            return Optional.of(constructor.newInstance(Reader.nullReader()));
          } catch (InvocationTargetException e) {
            return Optional.empty();
          }
        });
  }

  private Reader construct(Reader in, List<Parameterizable.Param> parameters)
      throws ReflectiveOperationException {
    return (Reader) prepare(type.getConstructor(Reader.class).newInstance(in), parameters);
  }

  private Object prepare(Object reader, List<Parameterizable.Param> parameters)
      throws ReflectiveOperationException {
    synchronized (node.scope()) {
      configure(reader);
    }
    if (reader instanceof Parameterizable parameterizable) {
      parameterizable.setParameters(parameters);
    } else if (!(bridge.isPresent() && bridge.get().parameterize(reader, parameters))
        && !parameters.isEmpty()) {
      throw node.error(
          type.getName()
              + " would ignore its param elements: remove them, or implement "
              + Parameterizable.class.getName());
    }
    return reader;
  }

  /** Runs the class's code with its context class loader, and reports a failure at the element. */
  private <T> T callGuarded(Callable<T> step) {
    try {
      return ContextClassLoader.of(type).call(step::call);
    } catch (ChainException e) {
      throw e;
    } catch (NoSuchMethodException e) {
      throw node.error(
          "this public constructor is missing: "
              + String.valueOf(e.getMessage()).replace(".<init>", ""),
          e);
    } catch (Exception | LinkageError e) {
      throw node.error(type.getName() + " cannot be set up: " + FailureMessages.describe(e), e);
    }
  }
}
