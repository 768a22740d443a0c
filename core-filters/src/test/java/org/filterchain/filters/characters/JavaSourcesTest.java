package org.filterchain.filters.characters;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.filterchain.Chain;
import org.filterchain.testing.Jdks;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.Test;

/** Strips the comments from real Java, and asks javac's own scanner whether a token changed. */
class JavaSourcesTest {
  private static final String JAVAC = "com.sun.tools.javac.";

  private final Chain chain = Chain.parse("stripjavacomments");

  /** Uses the sources of an installed JDK if there are any, and otherwise this project's. */
  @Test
  @Slow
  void theTokenStreamIsUnchangedAndNoCommentIsLeft()
      throws IOException, ReflectiveOperationException {
    Optional<Path> zip = Jdks.sources();
    try (FileSystem archive = zip.isPresent() ? FileSystems.newFileSystem(zip.get()) : null;
        Stream<Path> paths =
            Files.walk(archive != null ? archive.getPath("/") : Path.of("..").resolve("api/src"))) {
      List<Path> files = paths.filter(path -> path.toString().endsWith(".java")).toList();
      for (Path file : files) {
        String source = Files.readString(file);
        String stripped = chain.apply(source);
        List<String> tokens = tokens(stripped);
        assertThat(tokens.equals(tokens(source))).as("%s has the same tokens", file).isTrue();
        assertThat(visibleLength(stripped))
            .as("%s holds only tokens", file)
            .isEqualTo(tokens.stream().mapToLong(JavaSourcesTest::visibleLength).sum());
      }
      System.out.println(
          "Compared the tokens of "
              + files.size()
              + " files from "
              + zip.map(Path::toString).orElse("api/src"));
      assertThat(files).hasSizeGreaterThan(80);
    }
  }

  private static long visibleLength(String text) {
    return text.chars().filter(c -> c > ' ').count();
  }

  /** The scanner is internal to javac, so it is reached by reflection. */
  private static List<String> tokens(String source) throws ReflectiveOperationException {
    Class<?> contextType = Class.forName(JAVAC + "util.Context");
    Object context = contextType.getConstructor().newInstance();
    Object factory =
        Class.forName(JAVAC + "parser.ScannerFactory")
            .getMethod("instance", contextType)
            .invoke(null, context);
    Object scanner =
        factory
            .getClass()
            .getMethod("newScanner", CharSequence.class, boolean.class)
            .invoke(factory, source, false);
    Method next = scanner.getClass().getMethod("nextToken");
    Method current = scanner.getClass().getMethod("token");
    Class<?> tokenType = current.getReturnType();
    Field start = tokenType.getField("pos");
    Field end = tokenType.getField("endPos");
    Field kind = tokenType.getField("kind");
    List<String> tokens = new ArrayList<>();
    while (true) {
      next.invoke(scanner);
      Object token = current.invoke(scanner);
      if (((Enum<?>) kind.get(token)).name().equals("EOF")) {
        return tokens;
      }
      tokens.add(source.substring(start.getInt(token), end.getInt(token)));
    }
  }
}
