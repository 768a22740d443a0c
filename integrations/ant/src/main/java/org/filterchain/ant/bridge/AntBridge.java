package org.filterchain.ant.bridge;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.filterchain.frontend.foreign.ClassAdapter;
import org.filterchain.frontend.foreign.ReaderFilters;
import org.filterchain.spi.Filter;
import org.filterchain.spi.Parameterizable;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.Tokenizer;
import org.filterchain.text.Block;
import org.filterchain.text.Output;
import org.filterchain.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * Runs one class that was written for Ant. It works by reflection, because Ant's jar is on that
 * class's own classpath, where this module cannot link against it.
 */
final class AntBridge implements ClassAdapter.Bridge {
  static final String ANT_PACKAGE = "org.apache.tools.ant.";

  private final Class<?> type;
  private final Class<?> projectType;
  private final Object project;

  AntBridge(Class<?> type, Class<?> projectType, Map<String, String> properties, Path base)
      throws ReflectiveOperationException {
    this.type = type;
    this.projectType = projectType;
    this.project = projectType.getConstructor().newInstance();
    projectType
        .getMethod("setBaseDir", File.class)
        .invoke(project, new File(base.toAbsolutePath().toString()));
    Method setProperty = projectType.getMethod("setProperty", String.class, String.class);
    for (Map.Entry<String, String> property : properties.entrySet()) {
      setProperty.invoke(project, property.getKey(), property.getValue());
    }
  }

  @Override
  public void initialize(Object instance) throws ReflectiveOperationException {
    projectType.getMethod("setProjectReference", Object.class).invoke(project, instance);
  }

  @Override
  public boolean parameterize(Object instance, List<Parameterizable.Param> parameters)
      throws ReflectiveOperationException {
    Optional<Method> setter = interfaceMethod("types.Parameterizable", "setParameters");
    if (setter.isEmpty()) {
      return false;
    }
    Class<?> antParameter = setter.get().getParameterTypes()[0].getComponentType();
    Object array = Array.newInstance(antParameter, parameters.size());
    for (int i = 0; i < parameters.size(); i++) {
      Object parameter = antParameter.getConstructor().newInstance();
      antParameter.getMethod("setName", String.class).invoke(parameter, parameters.get(i).name());
      antParameter.getMethod("setType", String.class).invoke(parameter, parameters.get(i).type());
      antParameter.getMethod("setValue", String.class).invoke(parameter, parameters.get(i).value());
      Array.set(array, i, parameter);
    }
    setter.get().invoke(instance, array);
    return true;
  }

  @Override
  public Optional<Filter> filter(Supplier<Object> factory) {
    return interfaceMethod("filters.ChainableReader", "chain")
        .map(chain -> ReaderFilters.filter(in -> openChained(chain, factory.get(), in)));
  }

  private Reader openChained(Method chain, Object prototype, Reader in) {
    Reader reader = (Reader) requireNonNull(call(chain, prototype, in), "chain() returned null");
    try {
      initialize(reader);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    return reader;
  }

  @Override
  public Optional<StringFilter> stringFilter(Supplier<Object> factory) {
    return interfaceMethod("filters.TokenFilter$Filter", "filter")
        .map(
            filter ->
                context -> {
                  Object instance = factory.get();
                  return StringFilter.Editor.of(
                      token -> (String) call(filter, instance, token), context);
                });
  }

  @Override
  public Optional<Tokenizer> tokenizer(Supplier<Object> factory) {
    return interfaceMethod("util.Tokenizer", "getToken")
        .map(
            getToken -> {
              Method getPostToken = interfaceMethod("util.Tokenizer", "getPostToken").orElseThrow();
              return (in, handler, context) ->
                  new TokenSource(
                      factory.get(),
                      getToken,
                      getPostToken,
                      in.asReader(),
                      handler,
                      new Output(context));
            });
  }

  /** Passes each token of an Ant tokenizer to a handler. The tokenizer reads its input itself. */
  private record TokenSource(
      Object tokenizer,
      Method getToken,
      Method getPostToken,
      Reader in,
      Tokenizer.Handler handler,
      Output out)
      implements Source {
    @Override
    public @Nullable Block read() throws IOException {
      for (String token; (token = (String) call(getToken, tokenizer, in)) != null; ) {
        String delimiter = requireNonNullElse((String) call(getPostToken, tokenizer), "");
        handler.accept(Block.of(token), Block.of(delimiter), out);
        if (out.isFull() || !in.ready()) {
          return out.take();
        }
      }
      Block rest = out.take();
      return rest.isEmpty() ? null : rest;
    }
  }

  /**
   * Returns a method of one of Ant's interfaces, or nothing if the class does not implement that
   * interface.
   */
  private Optional<Method> interfaceMethod(String antInterface, String name) {
    try {
      Class<?> contract =
          Class.forName(ANT_PACKAGE + antInterface, false, projectType.getClassLoader());
      return Arrays.stream(contract.getMethods())
          .filter(method -> contract.isAssignableFrom(type) && method.getName().equals(name))
          .findFirst();
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    }
  }

  private static @Nullable Object call(Method method, Object target, Object... arguments) {
    try {
      return method.invoke(target, arguments);
    } catch (ReflectiveOperationException e) {
      Throwable cause = requireNonNullElse(e.getCause(), e);
      throw new IllegalStateException(
          requireNonNullElse(cause.getMessage(), cause.toString()), cause);
    }
  }
}
