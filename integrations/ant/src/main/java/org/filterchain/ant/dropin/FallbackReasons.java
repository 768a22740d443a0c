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
import org.filterchain.ant.guest.ExpandedElement;

/**
 * Decides when a stage must fall back to Ant because the engine's result might differ from Ant's.
 * Each check returns the reason for the verbose log, or nothing if the engine may run the stage.
 * One instance serves a whole build, and is thread-safe.
 */
final class FallbackReasons {
  /**
   * The simple names of Ant's classes for the elements that our randomized tests compare with Ant.
   * The other elements read files in Ant's own way, run code, or need its project.
   */
  private static final Set<String> VERIFIED_CLASSES =
      Set.of(
          ("Comment Contains ContainsRegex ContainsString DeleteCharacters EscapeUnicode"
               + " ExpandProperties FileTokenizer FixCrLfFilter HeadFilter IgnoreBlank LineContains"
               + " LineContainsRegExp LineTokenizer Native2AsciiFilter PrefixLines"
               + " RegularExpression ReplaceRegex ReplaceString ReplaceTokens SortFilter"
               + " StringTokenizer StripJavaComments StripLineBreaks StripLineComments SuffixLines"
               + " TabsToSpaces TailFilter Token TokenFilter Trim UniqFilter")
              .split(" "));

  /** The elements whose class is not named like their tag. */
  private static final Map<String, String> CLASS_BY_TAG =
      Map.of("fixcrlf", "FixCrLfFilter", "regexp", "RegularExpression");

  /**
   * Attributes that only Ant can honour. An id is one because a script can use it to change the
   * filter later.
   */
  private static final Set<String> ANT_ONLY_ATTRIBUTES =
      Set.of("id", "refid", "propertiesresource", "comparator");

  private static final String ANT_PACKAGE = "org.apache.tools.ant.";

  /**
   * Whether a {@code <concat fixlastline>} in this build may append a line ending of two
   * characters.
   */
  private volatile boolean concatMayAppendCrLf;

  /**
   * Records what {@link #forInput} needs to know of an element. Call it for every element of a
   * task, before Ant configures it.
   */
  void observe(UnknownElement element) {
    if (element.getTag().equalsIgnoreCase("concat")) {
      Set<String> attributes = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
      attributes.addAll(element.getWrapper().getAttributeMap().keySet());
      if (attributes.contains("fixlastline")
          && (attributes.contains("eol") || System.lineSeparator().length() > 1)) {
        concatMayAppendCrLf = true;
      }
    }
  }

  /** Checks the reader that a stage is about to filter. */
  Optional<String> forInput(Reader in) {
    return concatMayAppendCrLf && in.getClass().getEnclosingClass() == Concat.class
        ? Optional.of("the endings that concat's fixlastline adds depend on how a filter reads")
        : Optional.empty();
  }

  /** Checks an element that Ant has just configured, and its descendants. */
  static Optional<String> forElement(UnknownElement element, Project project) {
    String name = ExpandedElement.nameOf(element);
    Class<?> type = element.getWrapper().getProxy().getClass();
    if (!type.getName().startsWith(ANT_PACKAGE)
        || !VERIFIED_CLASSES.contains(type.getSimpleName())
        || !type.getSimpleName().equalsIgnoreCase(CLASS_BY_TAG.getOrDefault(name, name))) {
      return Optional.of(name + " needs Ant");
    }
    ExpandedElement expanded = ExpandedElement.of(element, project);
    for (String attribute : expanded.attributes().keySet()) {
      if (ANT_ONLY_ATTRIBUTES.contains(attribute)) {
        return Optional.of("the " + attribute + " of " + name + " needs Ant");
      }
    }
    if (!expanded.text().isBlank()) {
      return Optional.of("the text in " + name + " needs Ant");
    }
    if (name.equals("tailfilter")
        && expanded.attributes().getOrDefault("lines", "").matches("-(?!1$).*")) {
      return Optional.of("tailfilter has a count below -1");
    }
    for (UnknownElement child : ExpandedElement.enabledChildren(element)) {
      Optional<String> reason = forElement(child, project);
      if (reason.isPresent()) {
        return reason;
      }
    }
    return Optional.empty();
  }

  /**
   * Checks whether the project that is about to run a stage has changed the syntax that the stage
   * uses.
   */
  static Optional<String> forProjectSettings(ExpandedElement stage, Project project) {
    if (stage.name().contains("regex") && project.getProperty(MagicNames.REGEXP_IMPL) != null) {
      return Optional.of("the build has chosen its own engine for patterns");
    }
    if (stage.name().equals("expandproperties")
        && !PropertyHelper.getPropertyHelper(project).getExpanders().stream()
            .allMatch(
                expander ->
                    expander.getClass().getName().startsWith(ANT_PACKAGE + "PropertyHelper$"))) {
      return Optional.of("the build has its own syntax for properties");
    }
    return stage.children().stream()
        .flatMap(child -> forProjectSettings(child, project).stream())
        .findFirst();
  }
}
