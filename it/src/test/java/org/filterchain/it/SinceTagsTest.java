package org.filterchain.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.filterchain.testing.Slow;
import org.junit.jupiter.api.Test;

/**
 * Each exported type has a {@code @since} tag, and so has each member that came later than its
 * type. The version is that of the first release whose recorded API has the declaration.
 */
@Slow
class SinceTagsTest {
  private static final Pattern TYPE =
      Pattern.compile("public [a-z ]*(?:class|interface) ([\\w.$]+)");
  private static final Pattern MEMBER = Pattern.compile("([\\w$]+)(\\(.*\\)|(?=;))");
  private static final Pattern SINCE = Pattern.compile("@since (\\S+)");

  /** The first release of each type and member, by its {@link #signature}. */
  private final Map<String, String> firstReleases = new HashMap<>();

  private final List<String> wrong = new ArrayList<>();
  private int checked;

  @Test
  void eachTagNamesTheFirstRelease() throws IOException {
    Set<String> packages = new TreeSet<>();
    for (Path recorded : ReleasedApiTest.packages()) {
      readRecord(recorded);
      packages.add(recorded.getFileName().toString().replace(".txt", ""));
    }
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8)) {
      // Only the declarations matter, so errors about a host's missing classes are ignored.
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null,
                  files,
                  diagnostic -> {},
                  List.of("-proc:none"),
                  null,
                  files.getJavaFileObjectsFromPaths(sourcesOf(packages)));
      task.analyze();
      for (String name : packages) {
        for (Element type : task.getElements().getPackageElement(name).getEnclosedElements()) {
          check(type, "", task);
        }
      }
    }
    assertThat(checked).isGreaterThan(500);
    assertThat(String.join("\n", wrong)).isEmpty();
  }

  private void readRecord(Path recorded) throws IOException {
    String release = recorded.getParent().getParent().getFileName().toString();
    String type = "";
    for (String line : Files.readAllLines(recorded)) {
      Matcher header = TYPE.matcher(line);
      Matcher member = MEMBER.matcher(line);
      if (header.lookingAt()) {
        type = header.group(1);
        firstReleases.putIfAbsent(normalized(type), release);
      } else if (member.find()) {
        String name = line.contains(" " + type + "(") ? "<init>" : member.group(1);
        firstReleases.putIfAbsent(normalized(type + "#" + name + member.group(2)), release);
      }
    }
  }

  private static List<Path> sourcesOf(Set<String> packages) throws IOException {
    List<Path> sources = new ArrayList<>();
    for (String module : ArchitectureTest.modules()) {
      for (String name : packages) {
        Path folder = Command.ROOT.resolve(module + "/src/main/java/" + name.replace('.', '/'));
        if (Files.isDirectory(folder)) {
          try (Stream<Path> files = Files.list(folder)) {
            files.filter(Files::isRegularFile).forEach(sources::add);
          }
        }
      }
    }
    return sources;
  }

  private void check(Element element, String inherited, JavacTask task) {
    Trees trees = Trees.instance(task);
    TreePath path = trees.getPath(element);
    if (path == null || !isDocumentedApi(element, task.getElements())) {
      return;
    }
    checked++;
    String expected =
        firstReleases.getOrDefault(
            normalized(signature(element)), System.getProperty("project.version"));
    Matcher tag = SINCE.matcher(requireNonNullElse(trees.getDocComment(path), ""));
    if (!expected.equals(tag.find() ? tag.group(1) : inherited)) {
      CompilationUnitTree file = path.getCompilationUnit();
      long start = trees.getSourcePositions().getStartPosition(file, path.getLeaf());
      wrong.add(
          "%s:%d: needs @since %s"
              .formatted(
                  file.getSourceFile().getName(),
                  file.getLineMap().getLineNumber(start),
                  expected));
    }
    element.getEnclosedElements().forEach(member -> check(member, expected, task));
  }

  /**
   * Leaves out what the compiler generates, and overriding methods, which inherit their Javadoc.
   */
  private static boolean isDocumentedApi(Element element, Elements elements) {
    Set<Modifier> modifiers = element.getModifiers();
    return (modifiers.contains(Modifier.PUBLIC) || modifiers.contains(Modifier.PROTECTED))
        && element.getKind() != ElementKind.RECORD_COMPONENT
        && elements.getOrigin(element) == Elements.Origin.EXPLICIT
        && element.getAnnotation(Override.class) == null;
  }

  private static String signature(Element element) {
    if (element instanceof TypeElement type) {
      return type.getQualifiedName().toString();
    }
    String name = signature(element.getEnclosingElement()) + "#" + element.getSimpleName();
    return element instanceof ExecutableElement method
        ? method.getParameters().stream()
            .map(parameter -> parameter.asType().toString())
            .collect(Collectors.joining(",", name + "(", ")"))
        : name;
  }

  /** Reduces each parameter to its raw, simple type, in which javap and javac agree. */
  private static String normalized(String signature) {
    String[] parts = signature.replace('$', '.').replace("...", "[]").split("\\(", 2);
    return parts.length == 1
        ? parts[0]
        : parts[0] + "(" + withoutTypeArguments(parts[1]).replaceAll("@[\\w.]+ |\\w+\\.| ", "");
  }

  private static String withoutTypeArguments(String types) {
    String shorter = types.replaceAll("<[^<>]*>", "");
    return shorter.equals(types) ? types : withoutTypeArguments(shorter);
  }
}
