package org.filterchain.frontend.types;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.filterchain.frontend.literals.Literals;
import org.filterchain.frontend.tree.Node;
import org.filterchain.frontend.trust.Trust;

/** Ant's {@code propertyset}: a selection of properties, perhaps renamed. */
public final class PropertySets {
  private static final List<String> BUILTINS = List.of("all", "system", "commandline");

  private PropertySets() {}

  /** Returns the properties that an element selects. */
  public static Map<String, String> of(Node node) {
    node.allow("negate dynamic", "propertyref propertyset " + Mappers.NAMES);
    Map<String, String> all = node.scope().properties();
    Map<String, String> chosen = new TreeMap<>();
    Function<String, Optional<String>> mapper = Optional::of;
    for (Node child : node.children()) {
      if (Mappers.isMapper(child)) {
        mapper = Mappers.of(child);
      } else if (child.name().equals("propertyset")) {
        chosen.putAll(node.scope().nested(child.element(), () -> of(child)));
      } else {
        Map<String, String> referred = new HashMap<>(all);
        referred.keySet().removeIf(propertyRefMatcher(child).negate());
        chosen.putAll(referred);
      }
    }
    Map<String, String> selected = chosen;
    if (node.flag("negate", false)) {
      selected = new TreeMap<>(all);
      selected.keySet().removeAll(chosen.keySet());
    }
    Map<String, String> renamed = new HashMap<>();
    for (Map.Entry<String, String> property : selected.entrySet()) {
      renamed.put(mapper.apply(property.getKey()).orElse(property.getKey()), property.getValue());
    }
    return renamed;
  }

  private static Predicate<String> propertyRefMatcher(Node node) {
    node.allow("name prefix regex builtin", "");
    if (Stream.of("name", "prefix", "regex", "builtin").filter(node::has).count() != 1) {
      throw node.error("set exactly one of name, prefix, regex and builtin");
    }
    if (node.has("name")) {
      return node.required("name")::equals;
    }
    if (node.has("prefix")) {
      String prefix = node.required("prefix");
      return name -> name.startsWith(prefix);
    }
    if (node.has("regex")) {
      return node.parse("regex", Pattern::compile).orElseThrow().asPredicate();
    }
    Set<String> system = Trust.FULL.systemProperties().keySet();
    return switch (BUILTINS.get(
        node.parse("builtin", text -> Literals.choice(text, BUILTINS)).orElseThrow())) {
      case "system" -> system::contains;
      case "commandline" -> name -> !system.contains(name);
      default -> name -> true;
    };
  }
}
