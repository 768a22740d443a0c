package org.filterchain.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A program that was written against a release still compiles and links. Each release's API is what
 * {@code javap} printed for it: see {@code .ci/record-release}.
 */
@Slow
class ReleasedApiTest {
  private static final Pattern TYPE =
      Pattern.compile("(?ms)^public [a-z ]*(?:class|interface) ([\\w.$]+).*?^}");

  /** Only Filterchain, or Gradle for it, implements these. */
  private static final Pattern MAY_GAIN_ABSTRACT_METHODS =
      Pattern.compile(".*\\.(Settings|StreamContext|(Format)?Registration|Render)");

  private static final String CLASSES =
      ArchitectureTest.modules().stream()
          .map(module -> Command.ROOT.resolve(module + "/target/classes").toString())
          .collect(Collectors.joining(File.pathSeparator));

  static List<Path> packages() throws IOException {
    try (Stream<Path> files = Files.walk(Command.ROOT.resolve("it/src/released"))) {
      return files.filter(file -> file.getParent().endsWith("api")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("packages")
  void eachReleasedTypeKeepsItsPromises(Path file) throws IOException {
    String released = Files.readString(file);

    assertThat(released).containsPattern(TYPE);
    assertThat(breaks(released)).isEmpty();
  }

  @Test
  void aLostMemberALostTypeAndANewAbstractMethodAreBreaks() {
    String released =
        """
        public interface org.filterchain.spi.FilterProvider extends org.filterchain.spi.Provider {
          public default void gone();
        }
        public final class org.filterchain.Gone {
        }
        """;

    assertThat(breaks(released))
        .satisfiesExactly(
            first -> assertThat(first).contains("has lost", "gone()"),
            second -> assertThat(second).contains("has a new abstract method", "filter("),
            third -> assertThat(third).contains("has lost", "class org.filterchain.Gone"));
  }

  private static List<String> breaks(String released) {
    List<String> breaks = new ArrayList<>();
    for (Matcher type = TYPE.matcher(released); type.find(); ) {
      String name = type.group(1);
      List<String> before = declarations(type.group());
      List<String> now = declarations(javap(name));

      before.stream()
          .filter(line -> now.stream().noneMatch(other -> keeps(other, line)))
          .forEach(line -> breaks.add(name + " has lost: " + line));
      now.stream()
          .filter(line -> line.contains(" abstract ") && !before.contains(line))
          .filter(line -> !MAY_GAIN_ABSTRACT_METHODS.matcher(name).matches())
          .forEach(line -> breaks.add(name + " has a new abstract method: " + line));
    }
    return breaks;
  }

  /** A type may gain interfaces, and an abstract method a body. */
  private static boolean keeps(String now, String before) {
    return before.endsWith(" {")
        ? now.matches(Pattern.quote(before.replace(" {", "")) + "[ ,].*")
        : now.equals(before) || now.equals(before.replace(" abstract ", " "));
  }

  private static List<String> declarations(String text) {
    return text.lines()
        .map(line -> line.strip().replace(" default ", " ").replace(" synchronized ", " "))
        .filter(line -> line.startsWith("public ") || line.startsWith("protected "))
        .toList();
  }

  private static String javap(String name) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-protected", "-cp", CLASSES, name);
    return text.toString();
  }
}
