package org.filterchain.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.filterchain.Registry;
import org.filterchain.classconstants.ClassFilters;
import org.filterchain.editing.EditingFilters;
import org.filterchain.filters.CoreFilters;
import org.filterchain.filters.Escape;
import org.filterchain.scripting.ScriptFilters;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.FormatRegistration;
import org.filterchain.spi.Registration;
import org.filterchain.syntax.Element;
import org.filterchain.tokens.TokenFilters;
import org.junit.jupiter.api.Test;

/** The typed factory methods cover everything that the chain syntax can express. */
class TypedApiTest {
  private static final List<Class<?>> FACTORIES =
      List.of(
          CoreFilters.class,
          TokenFilters.class,
          EditingFilters.class,
          ClassFilters.class,
          ScriptFilters.class);

  /**
   * Parameters without a factory. They exist for compatibility with Ant, and have no effect or
   * duplicate another way to set the same thing.
   */
  private static final List<String> ANT_ONLY_PARAMETERS =
      List.of(
          "fixcrlf cr",
          "fixcrlf encoding",
          "fixcrlf outputencoding",
          "replacetokens propertiesfile",
          "scriptfilter manager",
          "scriptfilter script");

  @Test
  void theFactoriesSetExactlyTheDeclaredParameters() throws Exception {
    Set<String> declared = new TreeSet<>();
    for (Registration registration : Registry.installed().providers()) {
      Declaration declaration = registration.provider().declaration();
      declared.add(declaration.name());
      declaration.parameters().forEach(one -> declared.add(declaration.name() + " " + one.name()));
      declaration.nested().forEach(one -> declared.add(declaration.name() + " " + one.name()));
    }
    assertThat(declared).containsAll(ANT_ONLY_PARAMETERS).hasSizeGreaterThan(100);
    ANT_ONLY_PARAMETERS.forEach(declared::remove);

    Set<String> typed = new TreeSet<>();
    for (Element element : elementsFromAllFactories()) {
      typed.add(element.name());
      element.attributes().keySet().forEach(name -> typed.add(element.name() + " " + name));
      element.children().forEach(child -> typed.add(element.name() + " " + child.name()));
    }
    assertThat(typed).containsExactlyInAnyOrderElementsOf(declared);
  }

  @Test
  void eachFormatThatEscapesHasAnEscapeConstant() {
    assertThat(Stream.of(Escape.values()).map(escape -> escape.name().toLowerCase(Locale.ROOT)))
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(
                    Stream.of("none", "auto"),
                    Registry.installed().formats().stream()
                        .map(FormatRegistration::format)
                        .map(format -> format.declaration().name())
                        .filter(name -> !name.endsWith("values")))
                .toList());
  }

  /** Calls each factory often enough to pass it every sample of each argument. */
  private static List<Element> elementsFromAllFactories() throws Exception {
    List<Element> made = new ArrayList<>();
    for (Method method : FACTORIES.stream().flatMap(one -> Stream.of(one.getMethods())).toList()) {
      for (int round = 0; method.getReturnType() == Element.class && round < 5; round++) {
        List<Object> arguments = new ArrayList<>();
        for (Class<?> parameter : method.getParameterTypes()) {
          List<?> samples = samples(parameter);
          arguments.add(samples.get(round % samples.size()));
        }
        made.add((Element) method.invoke(null, arguments.toArray()));
      }
    }
    made.add(CoreFilters.raw(Element.of("replacetokens"), "a"));
    return made;
  }

  private static List<?> samples(Class<?> type) {
    if (type.isEnum()) {
      return List.of(type.getEnumConstants());
    }
    if (type.isArray() && type.componentType().isEnum()) {
      return List.<Object>of((Object) type.componentType().getEnumConstants());
    }
    return switch (type.getSimpleName()) {
      case "Selection" ->
          List.of(
              EditingFilters.matching("a"),
              EditingFilters.between("a", "b", true),
              EditingFilters.section("a", "b", true),
              EditingFilters.files("a"),
              EditingFilters.lines(1, 2));
      case "Element" -> List.of(CoreFilters.expandProperties());
      case "Element[]" -> List.<Object>of((Object) new Element[0]);
      case "String[]" -> List.<Object>of((Object) new String[] {"a"});
      case "String" -> List.of("a");
      case "List" -> List.of(List.of("a"));
      case "Path" -> List.of(Path.of("a"));
      case "Map" -> List.of(Map.of("a", "b"));
      case "Class" -> List.of(String.class);
      case "Charset" -> List.of(UTF_8);
      case "boolean" -> List.of(true);
      default -> List.of(1);
    };
  }
}
