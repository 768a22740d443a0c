package org.filterchain.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds real jars from source text. */
public final class Jars {
  /** The name of the file that registers providers. */
  public static final String SERVICES = "META-INF/services/org.filterchain.spi.Provider";

  private Jars() {}

  /** Returns the jar or folder that a class came from. */
  public static Path of(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  /**
   * Compiles the Java among some files against the API and some libraries, and packs all.
   *
   * @param files the content of each file, by name
   */
  public static Path build(Path jar, Map<String, String> files, Path... libraries)
      throws IOException {
    return buildAgainst(api(), jar, files, libraries);
  }

  /** Finds the API by name, because its own tests use this module, which is built before it. */
  private static Path api() {
    try {
      return of(Class.forName("org.filterchain.Chain"));
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("filterchain-api is not on the test's class path", e);
    }
  }

  /** Builds a jar against some version of the API. */
  public static Path buildAgainst(Path api, Path jar, Map<String, String> files, Path... libraries)
      throws IOException {
    Path sources = Files.createTempDirectory(Path.of("target"), "jar").toAbsolutePath();
    Path classes = Files.createDirectory(sources.resolve("classes"));
    String path =
        Stream.concat(Stream.of(api, of(Nullable.class)), Arrays.stream(libraries))
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    List<String> javac =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "--release",
                "17",
                "-encoding",
                "UTF-8",
                "-d",
                classes.toString(),
                files.containsKey("module-info.java") ? "-p" : "-cp",
                path));
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path target = (file.getKey().endsWith(".java") ? sources : classes).resolve(file.getKey());
      Files.createDirectories(target.getParent());
      Files.writeString(target, file.getValue());
      if (file.getKey().endsWith(".java")) {
        javac.add(target.toString());
      }
    }
    Files.createDirectories(jar.getParent());
    tool("javac", javac.toArray(new String[0]));
    tool("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
    return jar;
  }

  /** Runs one of the JDK's tools, which must succeed. */
  public static void tool(String name, String... arguments) {
    StringWriter messages = new StringWriter();
    int exit =
        ToolProvider.findFirst(name)
            .orElseThrow()
            .run(new PrintWriter(messages), new PrintWriter(messages), arguments);
    assertEquals(0, exit, messages.toString());
  }

  /** Returns the source of {@code p.P}, a string filter that is an expression of {@code token}. */
  public static String stringFilter(String name, String expression, String members) {
    return """
    package p;
    import org.filterchain.spi.*;
    public class P implements StringFilterProvider {
      public Declaration declaration() { return Declaration.of("%s", "A test."); }
      public StringFilter stringFilter(Settings settings) { return StringFilter.of(token -> %s); }
      %s
    }
    """
        .formatted(name, expression, members);
  }

  /** Builds a plain jar that publishes such a string filter. */
  public static Path plugin(
      Path jar, String name, String expression, String members, Path... libraries)
      throws IOException {
    return build(
        jar,
        Map.of("p/P.java", stringFilter(name, expression, members), SERVICES, "p.P"),
        libraries);
  }
}
