package org.filterchain.frontend.tree;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.filterchain.frontend.trust.Trust;
import org.filterchain.syntax.Value;
import org.jspecify.annotations.Nullable;

/** The values of one recipe's parameters, and where each has come from. */
final class RecipeArguments {
  /**
   * One value.
   *
   * @param value as its first author wrote it, and expanded
   * @param trust that of whoever has had a say in the text
   * @param owner the scope whose base folder applies if the text is a relative path
   */
  private record Argument(Value value, Trust trust, Scope owner) {}

  private final Map<String, Argument> byName = new HashMap<>();

  void set(String name, Value value, Trust trust, Scope owner) {
    byName.put(name, new Argument(value, trust, owner));
  }

  Set<String> names() {
    return byName.keySet();
  }

  @Nullable String textOf(String name) {
    Argument argument = find(name);
    return argument == null ? null : argument.value().text();
  }

  /** Returns the argument if a value is nothing but one parameter, or else that value. */
  Value original(Value value) {
    String written = value.toString();
    Argument whole =
        written.startsWith("${") && written.endsWith("}")
            ? find(written.substring(2, written.length() - 1))
            : null;
    return whole != null && whole.value().text().equals(value.text()) ? whole.value() : value;
  }

  /** Returns whether all that was expanded in a value is a trusted argument, and no property. */
  boolean vouchFor(Value value) {
    return namesIn(value).stream()
        .map(this::find)
        .allMatch(argument -> argument != null && argument.trust() == Trust.FULL);
  }

  /** Returns the owner of the argument that a value starts with, if it starts with one. */
  Optional<Scope> ownerOfStart(Value value) {
    return byName.isEmpty() || !value.toString().startsWith("${")
        ? Optional.empty()
        : namesIn(value).stream().findFirst().map(this::find).map(Argument::owner);
  }

  /** Returns at least the names that were expanded in a value; one in quotes may be among them. */
  private static List<String> namesIn(Value value) {
    return value.text().equals(value.toString())
        ? List.of()
        : Pattern.compile("\\$\\{([^}]*)}")
            .matcher(value.toString())
            .results()
            .map(name -> name.group(1))
            .toList();
  }

  /** As everywhere, the name of a parameter is case-insensitive. */
  private @Nullable Argument find(String name) {
    return byName.isEmpty() ? null : byName.get(name.toLowerCase(Locale.ROOT));
  }
}
