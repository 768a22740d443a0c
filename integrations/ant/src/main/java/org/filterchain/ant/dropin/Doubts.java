package org.filterchain.ant.dropin;

import java.io.Reader;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.tools.ant.MagicNames;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.PropertyHelper;
import org.apache.tools.ant.UnknownElement;
import org.apache.tools.ant.taskdefs.Concat;
import org.filterchain.ant.guest.Tag;

/** The reasons for which the engine's result might not be Ant's, in one build. Thread-safe. */
final class Doubts {
  /**
   * The simple names of Ant's classes for the elements that are compared with Ant at random. The
   * others read files in Ant's way, run code, or need its project.
   */
  private static final Set<String> SURE =
      Set.of(
          ("Comment Contains ContainsRegex ContainsString DeleteCharacters EscapeUnicode"
               + " ExpandProperties FileTokenizer FixCrLfFilter HeadFilter IgnoreBlank LineContains"
               + " LineContainsRegExp LineTokenizer Native2AsciiFilter PrefixLines"
               + " RegularExpression ReplaceRegex ReplaceString ReplaceTokens SortFilter"
               + " StringTokenizer StripJavaComments StripLineBreaks StripLineComments SuffixLines"
               + " TabsToSpaces TailFilter Token TokenFilter Trim UniqFilter")
              .split(" "));

  private static final Map<String, String> CLASS_BY_TAG =
      Map.of("fixcrlf", "FixCrLfFilter", "regexp", "RegularExpression");

  /** With an id, a script may change the filter later. */
  private static final Set<String> ANTS_OWN =
      Set.of("id", "refid", "propertiesresource", "comparator");

  private static final String ANT = "org.apache.tools.ant.";

  private volatile boolean concatFixesWithTwoCharacters;

  /** Sees an element that Ant is about to configure, at any depth of a task. */
  void see(UnknownElement element) {
    if (element.getTag().equalsIgnoreCase("concat")) {
      Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
      names.addAll(element.getWrapper().getAttributeMap().keySet());
      if (names.contains("fixlastline")
          && (names.contains("eol") || System.lineSeparator().length() > 1)) {
        concatFixesWithTwoCharacters = true;
      }
    }
  }

  /** Judges what a stage is about to read. */
  Optional<String> aboutInput(Reader in) {
    return concatFixesWithTwoCharacters && in.getClass().getEnclosingClass() == Concat.class
        ? Optional.of("the endings that concat's fixlastline adds depend on how a filter reads")
        : Optional.empty();
  }

  /** Judges an element that Ant has just configured. */
  static Optional<String> about(UnknownElement element, Project project) {
    String name = Tag.nameOf(element);
    Class<?> type = element.getWrapper().getProxy().getClass();
    if (!type.getName().startsWith(ANT)
        || !SURE.contains(type.getSimpleName())
        || !type.getSimpleName().equalsIgnoreCase(CLASS_BY_TAG.getOrDefault(name, name))) {
      return Optional.of(name + " needs Ant");
    }
    Tag tag = Tag.of(element, project);
    for (String attribute : tag.attributes().keySet()) {
      if (ANTS_OWN.contains(attribute)) {
        return Optional.of("the " + attribute + " of " + name + " needs Ant");
      }
    }
    if (!tag.text().isBlank()) {
      return Optional.of("the text in " + name + " needs Ant");
    }
    if (name.equals("tailfilter")
        && tag.attributes().getOrDefault("lines", "").matches("-(?!1$).*")) {
      return Optional.of("tailfilter has a count below -1");
    }
    for (UnknownElement child : Tag.enabledChildren(element)) {
      Optional<String> doubt = about(child, project);
      if (doubt.isPresent()) {
        return doubt;
      }
    }
    return Optional.empty();
  }

  /** Judges a stage in the project that is about to use it. */
  static Optional<String> aboutUse(Tag stage, Project project) {
    if (stage.name().contains("regex") && project.getProperty(MagicNames.REGEXP_IMPL) != null) {
      return Optional.of("the build has chosen its own engine for patterns");
    }
    if (stage.name().equals("expandproperties")
        && !PropertyHelper.getPropertyHelper(project).getExpanders().stream()
            .allMatch(
                expander -> expander.getClass().getName().startsWith(ANT + "PropertyHelper$"))) {
      return Optional.of("the build has its own syntax for properties");
    }
    return stage.children().stream()
        .flatMap(child -> aboutUse(child, project).stream())
        .findFirst();
  }
}
