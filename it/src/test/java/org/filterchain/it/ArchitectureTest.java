package org.filterchain.it;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.filterchain.Registry;
import org.filterchain.spi.Provider;
import org.filterchain.testing.Slow;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the built classes against the tables of docs/architecture.md. */
@Slow
class ArchitectureTest {
  private static final String API =
      "org.filterchain org.filterchain.regex org.filterchain.spi org.filterchain.syntax"
          + " org.filterchain.text";
  private static final String TASKS = "org.filterchain.tasks org.filterchain.tasks.build";
  private static final String SHARED = "org.filterchain.messages org.filterchain.frontend.literals";

  /** The packages of {@code api}, lowest first. Each may use only those before it. */
  private static final List<String> LAYERS =
      List.of(
          ("bytes messages encoding syntax text regex.automaton.syntax regex.automaton.nfa"
                  + " regex.automaton.prefilter regex.automaton.dfa regex.automaton regex"
                  + " encoding.streams spi placeholders frontend.literals loading.units"
                  + " loading.recipes loading engine.watching engine.threads engine engine.opening"
                  + " frontend.globs frontend.trust frontend.tree frontend.habits frontend.types"
                  + " frontend.values frontend.foreign frontend.binding . installation")
              .split(" "));

  /** What each module may use beyond the JDK, JSpecify, the API and itself. */
  private static final Map<String, String> MAY_USE =
      Map.ofEntries(
          entry("api", ""),
          entry("core-filters", "org.filterchain.placeholders com.google.common.."),
          entry("tokenfilters", ""),
          entry("editing", ""),
          entry("formats", "com.fasterxml.jackson.core.. org.snakeyaml.engine.. org.tomlj"),
          entry("classconstants", "org.apache.bcel.."),
          entry("scripting", ""),
          entry(
              "installer",
              "org.filterchain.installation org.filterchain.messages org.eclipse.aether.."
                  + " org.apache.maven.. eu.maveniverse.maven.mima.."),
          entry(
              "tasks",
              SHARED
                  + " org.filterchain.encoding org.filterchain.frontend.globs"
                  + " org.filterchain.frontend.tree org.filterchain.frontend.trust"
                  + " org.filterchain.frontend.types org.filterchain.frontend.values"
                  + " com.sun.jna"),
          entry(
              "cli",
              SHARED
                  + " "
                  + TASKS
                  + " org.filterchain.frontend.globs org.filterchain.tasks.git"
                  + " org.filterchain.tasks.process org.filterchain.installation"
                  + " org.filterchain.loading.units com.google.common.. com.github.difflib.."
                  + " org.apache.commons.cli.."),
          entry("integrations/gradle-plugin", TASKS + " org.gradle.."),
          entry("testkit", "org.junit.."),
          entry(
              "integrations/ant",
              "org.filterchain.frontend.foreign org.filterchain.installation"
                  + " org.apache.tools.ant.."),
          entry(
              "integrations/maven-plugin",
              TASKS
                  + " org.filterchain.placeholders org.apache.maven.. org.codehaus.plexus.."
                  + " org.sonatype.plexus.. org.slf4j org.eclipse.aether.."
                  + " org.filterchain.installer"));

  private static Path folder(String module) {
    return Command.ROOT.resolve(module + "/target/classes");
  }

  private static final JavaClasses ALL =
      new ClassFileImporter()
          .importPaths(MAY_USE.keySet().stream().map(ArchitectureTest::folder).toList());

  static Set<String> modules() {
    return new TreeSet<>(MAY_USE.keySet());
  }

  @ParameterizedTest
  @MethodSource("modules")
  void aModuleUsesOnlyWhatTheTableAllows(String module) {
    JavaClasses own = new ClassFileImporter().importPath(folder(module));
    Set<String> allowed =
        new HashSet<>(
            List.of(
                (API + " java.. javax.. org.xml.sax.. org.jspecify.. " + MAY_USE.get(module))
                    .split(" +")));
    own.forEach(type -> allowed.add(type.getPackageName()));
    allowed.add("");
    assertThat(own).hasSizeGreaterThan(3);
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed.toArray(new String[0]))
        .check(own);
  }

  @Test
  void codeOnAnAntBuildsClassPathUsesOnlyAntAndTheJdk() {
    String[] inSight = {
      "org.filterchain.ant.antlib", "org.filterchain.ant.dropin", "org.filterchain.ant.guest"
    };
    classes()
        .that()
        .resideInAnyPackage(inSight)
        .should()
        .onlyDependOnClassesThat(
            JavaClass.Predicates.resideInAnyPackage(inSight)
                .or(JavaClass.Predicates.resideOutsideOfPackage("org.filterchain..")))
        .check(ALL);
  }

  @Test
  void eachPackageOfTheApiUsesOnlyTheLayersBelowIt() {
    JavaClasses api = new ClassFileImporter().importPath(folder("api"));
    List<String> below =
        new ArrayList<>(List.of("", "java..", "javax..", "org.xml..", "org.jspecify.."));
    for (String layer : LAYERS) {
      String name = layer.equals(".") ? "org.filterchain" : "org.filterchain." + layer;
      below.add(name);
      classes()
          .that()
          .resideInAPackage(name)
          .should()
          .onlyDependOnClassesThat()
          .resideInAnyPackage(below.toArray(new String[0]))
          .check(api);
    }
    assertThat(api.stream().map(JavaClass::getPackageName)).isSubsetOf(below);
  }

  @Test
  void packagesHaveNoCycles() {
    assertThat(ALL).hasSizeGreaterThan(200);
    slices().matching("org.(**)").should().beFreeOfCycles().check(ALL);
  }

  @Test
  void everyPackageIsOursAndNullMarkedAndNothingStaticChanges() {
    noClasses().should().resideOutsideOfPackage("org.filterchain..").check(ALL);
    assertThat(
            ALL.stream()
                .map(JavaClass::getPackage)
                .filter(found -> !found.isAnnotatedWith(NullMarked.class)))
        .isEmpty();
    fields().that().areStatic().should().beFinal().check(ALL);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "core-filters",
        "tokenfilters",
        "editing",
        "formats",
        "classconstants",
        "scripting",
        "integrations/ant"
      })
  void theClassPathGetsTheProvidersThatTheModulePathGets(String module) throws IOException {
    ModuleDescriptor descriptor = descriptor(module);
    assertThat(descriptor.provides()).isNotEmpty();
    for (ModuleDescriptor.Provides provides : descriptor.provides()) {
      assertThat(
              Files.readAllLines(folder(module).resolve("META-INF/services/" + provides.service())))
          .isEqualTo(provides.providers());
    }
  }

  @Test
  void theApiExportsJustThesePackagesAndEachProviderIsPublished() {
    assertThat(
            descriptor("api").exports().stream()
                .filter(exports -> !exports.isQualified())
                .map(ModuleDescriptor.Exports::source))
        .containsExactlyInAnyOrder(API.split(" "));
    assertThat(
            ALL.stream()
                .filter(
                    type ->
                        type.isAssignableTo(Provider.class)
                            && !type.isInterface()
                            // Each recipe is an instance of this one.
                            && !type.getSimpleName().equals("Recipe")
                            // The goals make this one themselves, for each execution.
                            && !type.getPackageName().startsWith("org.filterchain.maven")
                            && Modifier.isPublic(type.reflect().getModifiers()))
                .map(JavaClass::getName))
        .containsExactlyInAnyOrderElementsOf(
            Registry.installed().providers().stream()
                .map(found -> found.provider().getClass().getName())
                .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"api", "scripting"})
  void noPublicSignatureNamesATypeThatIsNotExported(String module) {
    Set<String> exported = new HashSet<>(List.of(API.split(" ")));
    descriptor(module).exports().stream()
        .filter(exports -> !exports.isQualified())
        .forEach(exports -> exported.add(exports.source()));
    List<JavaClass> named =
        ALL.stream()
            .filter(
                type ->
                    exported.contains(type.getPackageName())
                        && Modifier.isPublic(type.reflect().getModifiers()))
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(member -> member.getAllInvolvedRawTypes().stream())
            .filter(type -> type.getPackageName().startsWith("org.filterchain"))
            .toList();
    assertThat(named)
        .hasSizeGreaterThan(100)
        .allMatch(type -> exported.contains(type.getPackageName()));
  }

  private static ModuleDescriptor descriptor(String module) {
    return ModuleFinder.of(folder(module)).findAll().iterator().next().descriptor();
  }

  @Test
  void noLibraryNamesAFlagOfTheCommand() throws IOException {
    String flags = Files.readString(Command.ROOT.resolve("docs/command.md"));
    List<String> names =
        Pattern.compile("`(--[a-z-]+)")
            .matcher(flags)
            .results()
            .map(found -> found.group(1))
            // This one is also a flag of java and jlink.
            .filter(name -> !name.equals("--add-modules"))
            .toList();
    assertThat(names).hasSizeGreaterThan(15);
    for (String module : modules()) {
      try (Stream<Path> files = Files.walk(folder(module))) {
        for (Path file :
            files
                .filter(path -> !module.equals("cli") && path.toString().endsWith(".class"))
                .toList()) {
          assertThat(names)
              .as(file.toString())
              .noneMatch(Files.readString(file, ISO_8859_1)::contains);
        }
      }
    }
  }
}
