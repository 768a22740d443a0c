package org.filterchain.formats;

import static org.filterchain.formats.YamlDocuments.line;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * Reads YAML. If a file has several documents, later ones override earlier ones, as in Spring Boot.
 * Those that depend on a profile or a cloud platform are then skipped.
 */
final class YamlReader {
  private static final Pattern STANDARD_TAG =
      Pattern.compile(
          "tag:yaml\\.org,2002:(str|int|float|bool|null|binary|timestamp|map|seq|set|omap|pairs|merge)");

  /** The keys that make a Spring Boot document conditional on a profile or a cloud platform. */
  private static final Pattern SPRING_CONDITION =
      Pattern.compile(
          "spring\\.(profiles|config\\.activate\\.on-?(?i:profile|cloud-?platform))(\\[\\d+])?");

  private final String text;
  private final YamlDocuments documents;
  private final FlatValues flat;
  private final NavigableMap<String, String> combined = new TreeMap<>();

  /**
   * The names of the lists in the current document. Each replaces the whole list of that name from
   * an earlier document.
   */
  private final List<String> listNames = new ArrayList<>();

  private @Nullable Set<String> aliasNames;

  private YamlReader(String text, String fileName) {
    this.text = text;
    this.flat = new FlatValues(fileName);
    this.documents = new YamlDocuments(text, flat);
  }

  static Map<String, String> read(String text, String fileName) {
    return new YamlReader(text, fileName).values();
  }

  private Map<String, String> values() {
    for (Node root : documents.roots()) {
      flat.values.clear();
      listNames.clear();
      add(root, "", 0);
      if (documents.roots().size() == 1
          || flat.values.keySet().stream().noneMatch(SPRING_CONDITION.asMatchPredicate())) {
        // A backslash follows "[" in ASCII, so this range holds exactly the items of the list.
        listNames.forEach(list -> combined.subMap(list + "[", list + "\\").clear());
        combined.putAll(flat.values);
      }
    }
    return combined;
  }

  /**
   * Rejects an unknown tag, and an unused anchor on an empty value. An unquoted password that
   * starts with ! or &amp; parses as one of those, and would silently come out empty.
   */
  private void checkTagAndAnchor(Node node) {
    int line = line(node.getStartMark());
    boolean empty =
        node instanceof ScalarNode scalar && scalar.isPlain() && scalar.getValue().isEmpty();
    boolean bareIndicator =
        empty
            && node.getEndMark().orElseThrow().getIndex()
                    - node.getStartMark().orElseThrow().getIndex()
                == 1;
    if (bareIndicator || !STANDARD_TAG.matcher(node.getTag().getValue()).matches()) {
      throw flat.error(
          line,
          "a ! starts a tag here, which is none of YAML's own: if it is text, put it in quotes");
    }
    if (empty
        && node.getAnchor()
            .filter(anchor -> !aliasNames().contains(anchor.getValue()))
            .isPresent()) {
      throw flat.error(
          line, "an & starts an anchor here, which has no value: if it is text, put it in quotes");
    }
  }

  private Set<String> aliasNames() {
    if (aliasNames == null) {
      aliasNames =
          Pattern.compile("\\*([^\\s,\\[\\]{}]++)")
              .matcher(text)
              .results()
              .map(alias -> alias.group(1))
              .collect(Collectors.toSet());
    }
    return aliasNames;
  }

  private void add(Node node, String name, int depth) {
    flat.visit(name, depth, line(node.getStartMark()));
    checkTagAndAnchor(node);
    if (node instanceof ScalarNode scalar) {
      flat.put(name, documents.textOf(scalar), line(node.getStartMark()));
    } else if (node instanceof SequenceNode sequence) {
      listNames.add(name);
      for (int index = 0; index < sequence.getValue().size(); index++) {
        add(sequence.getValue().get(index), FlatValues.itemName(name, index), depth + 1);
      }
    } else {
      members(node, depth)
          .forEach((key, value) -> add(value, FlatValues.memberName(name, key), depth + 1));
    }
  }

  /**
   * Returns a mapping's members, with merge keys ({@code <<}) applied. Its own keys override merged
   * ones, and an earlier merge overrides a later one.
   */
  private Map<String, Node> members(Node node, int depth) {
    flat.visit("", depth, line(node.getStartMark()));
    if (!(node instanceof MappingNode mapping)) {
      throw flat.error(line(node.getStartMark()), "only mappings can be merged");
    }
    Map<String, Node> members = new LinkedHashMap<>();
    List<Node> merged = new ArrayList<>();
    for (NodeTuple member : mapping.getValue()) {
      int line = line(member.getKeyNode().getStartMark());
      flat.visit("", depth, line);
      if (!(member.getKeyNode() instanceof ScalarNode key)) {
        throw flat.error(
            line, "a key must be text: if this is a placeholder in braces, put it in quotes");
      }
      checkTagAndAnchor(key);
      if (key.isPlain() && key.getValue().equals("<<")) {
        merged.addAll(
            member.getValueNode() instanceof SequenceNode list
                ? list.getValue()
                : List.of(member.getValueNode()));
      } else if (members.put(documents.textOf(key), member.getValueNode()) != null) {
        throw flat.error(line, key.getValue() + " has a value already: remove one");
      }
    }
    merged.forEach(other -> members(other, depth + 1).forEach(members::putIfAbsent));
    return members;
  }
}
