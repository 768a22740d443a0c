package org.filterchain.cli.plugins;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.filterchain.loading.units.PluginJars;
import org.filterchain.loading.units.PluginUnit;
import org.filterchain.messages.FailureMessages;
import org.filterchain.text.FilterException;

/**
 * Finds the JDK's modules that plugins need with {@code jdeps}, and links them with {@code jlink}.
 */
public final class JavaRuntime {
  /**
   * What the command and its optional modules use. jdeps would miss the encodings and the file
   * system for jars, and would add {@code java.desktop} for classes that are never loaded.
   */
  private static final List<String> FOR_THE_COMMAND =
      List.of(
          "java.logging",
          "java.scripting",
          "java.xml",
          "jdk.charsets",
          "jdk.dynalink",
          "jdk.unsupported",
          "jdk.zipfs");

  /**
   * Services that {@code java.base} loads if they are there. jdeps cannot tell whether a plugin
   * needs them, and without the first it would silently format every locale as English.
   */
  private static final List<String> FOR_ANY_PLUGIN =
      List.of("jdk.localedata", "jdk.crypto.ec", "jdk.random");

  private JavaRuntime() {}

  /** Returns whether this Java has the tools; a JRE or a bundle does not. */
  public static boolean canLink() {
    return Stream.of("jdeps", "jlink").allMatch(tool -> ToolProvider.findFirst(tool).isPresent());
  }

  /** Returns the names of all modules of this JDK. */
  public static Set<String> available() {
    return ModuleFinder.ofSystem().findAll().stream()
        .map(module -> module.descriptor().name())
        .collect(Collectors.toSet());
  }

  /** Returns the JDK's modules that a plugin's jars refer to or require. */
  public static Set<String> modulesOf(PluginUnit plugin) throws IOException {
    Set<String> modules = new TreeSet<>(plugin.jars().isEmpty() ? List.of() : FOR_ANY_PLUGIN);
    for (Path jar : plugin.jars()) {
      Optional<ModuleDescriptor> descriptor = PluginJars.descriptor(jar);
      for (ModuleDescriptor.Requires requires :
          descriptor.map(ModuleDescriptor::requires).orElse(Set.of())) {
        modules.add(requires.name());
      }
      if (descriptor.isEmpty()) {
        modules.addAll(modulesUsedBy(jar));
      }
    }
    modules.retainAll(available());
    return modules;
  }

  private static List<String> modulesUsedBy(Path plainJar) throws IOException {
    String release = String.valueOf(Runtime.version().feature());
    String list =
        run(
            "jdeps",
            "--list-deps",
            "--ignore-missing-deps",
            "--multi-release",
            release,
            plainJar.toAbsolutePath().toString());
    // A line is a module, or a module and one of its internal packages.
    return list.lines().map(line -> line.strip().replaceFirst("/.*", "")).toList();
  }

  static void link(Set<String> added, Path folder) throws IOException {
    Set<String> modules = new TreeSet<>(FOR_THE_COMMAND);
    modules.addAll(added);
    run(
        "jlink",
        "--add-modules=" + String.join(",", modules),
        "--compress=" + (Runtime.version().feature() < 21 ? "2" : "zip-6"),
        // --strip-debug would also run objcopy, which may not be installed.
        "--strip-java-debug-attributes",
        "--no-header-files",
        "--no-man-pages",
        "--output=" + folder);
  }

  private static String run(String tool, String... arguments) throws IOException {
    StringWriter output = new StringWriter();
    PrintWriter printer = new PrintWriter(output);
    String failure;
    try {
      if (ToolProvider.findFirst(tool).orElseThrow().run(printer, printer, arguments) == 0) {
        return output.toString();
      }
      failure = output.toString().strip();
    } catch (RuntimeException e) {
      failure = FailureMessages.describe(e);
    }
    throw new FilterException(
        "filterchain: "
            + tool
            + " has failed on "
            + arguments[arguments.length - 1]
            + ": "
            + failure);
  }
}
