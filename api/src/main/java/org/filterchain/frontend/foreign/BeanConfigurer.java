package org.filterchain.frontend.foreign;

import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.filterchain.frontend.literals.Literals;
import org.filterchain.frontend.tree.Node;
import org.filterchain.messages.Suggestions;

/** Configures an object by Ant's conventions: setters, {@code addText} and nested elements. */
final class BeanConfigurer {
  private final ClassLoader loader;
  private final Preparer preparer;

  /** Initializes each new object before its setters are called. */
  interface Preparer {
    void prepare(Object instance) throws ReflectiveOperationException;
  }

  BeanConfigurer(ClassLoader loader, Preparer preparer) {
    this.loader = loader;
    this.preparer = preparer;
  }

  void configure(Object bean, Node node) throws ReflectiveOperationException {
    preparer.prepare(bean);
    if (!node.element().values().isEmpty()) {
      throw node.error("it takes no bare values: write name=value");
    }
    for (String name : node.element().attributes().keySet()) {
      if (!Node.COMMON.contains(name)) {
        set(bean, node, name);
      }
    }
    if (!node.element().text().isBlank()) {
      method(bean, "addtext", 1)
          .orElseThrow(() -> node.error("it takes no text"))
          .invoke(bean, node.element().text());
    }
    for (Node child : node.children()) {
      addChild(bean, node, child);
    }
  }

  private void set(Object bean, Node node, String name) throws ReflectiveOperationException {
    Optional<Method> setter = method(bean, "set" + name, 1);
    if (setter.isEmpty()) {
      throw node.error(
          "there is no parameter \""
              + name
              + "\"."
              + Suggestions.choices(name, names(bean, "set")));
    }
    Class<?> type = setter.get().getParameterTypes()[0];
    setter.get().invoke(bean, node.parse(name, text -> convert(text, type, node)).orElseThrow());
  }

  private void addChild(Object bean, Node parent, Node child) throws ReflectiveOperationException {
    Optional<Method> creator = method(bean, "create" + child.name(), 0);
    if (creator.isPresent()) {
      configure(creator.get().invoke(bean), child);
      return;
    }
    Method adder =
        method(bean, "addconfigured" + child.name(), 1)
            .or(() -> method(bean, "add" + child.name(), 1))
            .orElseThrow(
                () ->
                    parent.unexpected(
                        child.element(), names(bean, "(?:addconfigured|add|create)")));
    Object nested = adder.getParameterTypes()[0].getConstructor().newInstance();
    configure(nested, child);
    adder.invoke(bean, nested);
  }

  /** Of several overloads, one that does not take a plain string wins, as in Ant. */
  private static Optional<Method> method(Object bean, String name, int parameters) {
    return Arrays.stream(bean.getClass().getMethods())
        .filter(
            method ->
                method.getName().equalsIgnoreCase(name) && method.getParameterCount() == parameters)
        .min(
            Comparator.comparing(
                    (Method method) -> List.of(method.getParameterTypes()).contains(String.class))
                .thenComparing(Method::toString));
  }

  private static List<String> names(Object bean, String prefix) {
    return Arrays.stream(bean.getClass().getMethods())
        .map(method -> method.getName().toLowerCase(Locale.ROOT))
        .filter(name -> name.matches(prefix + ".+"))
        .map(name -> name.replaceFirst(prefix, ""))
        .distinct()
        .sorted()
        .toList();
  }

  private Object convert(String text, Class<?> declared, Node node) {
    Class<?> type = MethodType.methodType(declared).wrap().returnType();
    if (type.isAssignableFrom(String.class)) {
      return text;
    }
    if (type.isEnum()) {
      Object[] constants = type.getEnumConstants();
      List<String> words =
          Arrays.stream(constants)
              .map(constant -> ((Enum<?>) constant).name().toLowerCase(Locale.ROOT))
              .toList();
      return constants[Literals.choice(text, words)];
    }
    try {
      return switch (type.getName()) {
        case "java.lang.Boolean" -> Literals.flag(text);
        case "java.lang.Long" -> Literals.number(text);
        case "java.lang.Character" -> firstCharacter(text);
        case "java.lang.Class" -> loader.loadClass(text);
        case "java.io.File" -> node.scope().resolve(text).toAbsolutePath().toFile();
        case "java.nio.file.Path" -> node.scope().resolve(text);
        case "java.nio.charset.Charset" -> Literals.charset(text);
        default -> construct(type, text);
      };
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("it cannot be made a " + declared.getSimpleName(), e);
    }
  }

  private static char firstCharacter(String text) {
    if (text.isEmpty()) {
      throw new IllegalArgumentException("a character is expected");
    }
    return text.charAt(0);
  }

  /**
   * Uses a constructor that takes a string, or else {@code setValue}, which Ant's enumerated
   * attributes have.
   */
  private static Object construct(Class<?> type, String text) throws ReflectiveOperationException {
    try {
      return type.getConstructor(String.class).newInstance(text);
    } catch (NoSuchMethodException e) {
      Object value = type.getConstructor().newInstance();
      type.getMethod("setValue", String.class).invoke(value, text);
      return value;
    }
  }
}
