package org.filterchain.frontend.types;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.filterchain.frontend.literals.Literals;
import org.filterchain.frontend.tree.Node;

/** Ant's file name mappers, as functions that return empty for a name that they do not map. */
public final class Mappers {
  /** The names of the elements that {@link #of} reads, separated by spaces. */
  public static final String NAMES =
      "mapper identitymapper flattenmapper mergemapper globmapper regexpmapper";

  private static final List<String> TYPES =
      List.of("identity", "flatten", "merge", "glob", "regexp");

  private Mappers() {}

  /** Returns whether an element is a mapper. */
  public static boolean isMapper(Node node) {
    return node.name().endsWith("mapper");
  }

  /** Returns the last component of a slash-separated path. */
  public static Optional<String> flatten(String name) {
    return Optional.of(name.substring(name.lastIndexOf('/') + 1));
  }

  /** Reads a mapper element. */
  public static Function<String, Optional<String>> of(Node node) {
    String type = node.name().replace("mapper", "");
    if (type.isEmpty() && node.element().children().size() == 1) {
      Node inner = node.allow("", NAMES).children().get(0);
      return node.scope().nested(node.element(), () -> of(inner));
    }
    node.allow((type.isEmpty() ? "type " : "") + "from to casesensitive handledirsep", "");
    if (type.isEmpty()) {
      node.required("type");
      type = TYPES.get(node.parse("type", text -> Literals.choice(text, TYPES)).orElseThrow());
    }
    return switch (type) {
      case "flatten" -> Mappers::flatten;
      case "merge" -> merge(node.required("to"));
      case "glob" -> glob(node);
      case "regexp" -> regexp(node);
      default -> Optional::of;
    };
  }

  private static Function<String, Optional<String>> merge(String to) {
    return name -> Optional.of(to);
  }

  private static Function<String, Optional<String>> glob(Node node) {
    String written = node.required("from");
    String from = node.flag("handledirsep", false) ? written.replace('\\', '/') : written;
    String to = node.required("to");
    int star = from.lastIndexOf('*');
    String regex =
        star < 0
            ? Pattern.quote(from) + "()"
            : Pattern.quote(from.substring(0, star))
                + "(.*)"
                + Pattern.quote(from.substring(star + 1));
    Pattern pattern = Pattern.compile(regex, Pattern.DOTALL | caseFlag(node));
    int toStar = to.lastIndexOf('*');
    return name -> {
      Matcher match = pattern.matcher(name);
      if (!match.matches()) {
        return Optional.empty();
      }
      return Optional.of(
          toStar < 0 ? to : to.substring(0, toStar) + match.group(1) + to.substring(toStar + 1));
    };
  }

  private static Function<String, Optional<String>> regexp(Node node) {
    node.required("from");
    Pattern pattern =
        node.parse("from", text -> Pattern.compile(text, caseFlag(node))).orElseThrow();
    String to = node.required("to");
    Pattern escape = Pattern.compile("\\\\(.)");
    int groups = pattern.matcher("").groupCount();
    if (escape.matcher(to).results().anyMatch(found -> group(found) > groups)) {
      throw node.error("to", "the pattern has only " + groups + " groups");
    }
    return name -> {
      Matcher match = pattern.matcher(name);
      if (!match.find()) {
        return Optional.empty();
      }
      return Optional.of(
          escape
              .matcher(to)
              .replaceAll(
                  found ->
                      Matcher.quoteReplacement(
                          group(found) < 0
                              ? found.group(1)
                              : requireNonNullElse(match.group(group(found)), ""))));
    };
  }

  private static int group(MatchResult escape) {
    return Character.digit(escape.group(1).charAt(0), 10);
  }

  private static int caseFlag(Node node) {
    return node.flag("casesensitive", true) ? 0 : Pattern.CASE_INSENSITIVE;
  }
}
