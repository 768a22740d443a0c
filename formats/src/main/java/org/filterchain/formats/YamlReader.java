package org.filterchain.formats;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** Reads one YAML document as nodes, so that no scalar is converted and no object made. */
final class YamlReader {
  private final FlatValues flat;

  private YamlReader(FlatValues flat) {
    this.flat = flat;
  }

  static Map<String, String> read(String text, String fileName) {
    FlatValues flat = new FlatValues(fileName);
    LoadSettings settings =
        LoadSettings.builder()
            .setSchema(new FailsafeSchema())
            .setMaxAliasesForCollections(Integer.MAX_VALUE)
            .setCodePointLimit(Integer.MAX_VALUE)
            .build();
    StreamReader reader = new StreamReader(settings, text);
    try {
      for (Composer documents = new Composer(settings, new ParserImpl(settings, reader));
          documents.hasNext(); ) {
        Node root = documents.next();
        if (!(root instanceof ScalarNode scalar && scalar.getValue().isEmpty())) {
          if (!flat.values.isEmpty()) {
            throw flat.error(
                line(root.getStartMark()),
                "a second document starts here: give it a file of its own");
          }
          new YamlReader(flat).add(root, "", 0);
        }
      }
      return flat.values;
    } catch (MarkedYamlEngineException e) {
      throw flat.broken(line(e.getProblemMark()), "YAML", e.getProblem());
    } catch (ReaderException e) {
      throw flat.broken(
          (int)
              (text.substring(0, Math.max(0, text.indexOf(e.getCodePoint()))) + ".")
                  .lines()
                  .count(),
          "YAML",
          e.getMessage());
    } catch (YamlEngineException e) {
      throw flat.broken(reader.getLine() + 1, "YAML", e.getMessage());
    } catch (StackOverflowError e) {
      throw flat.error(reader.getLine() + 1, "values are nested too deep");
    }
  }

  private void add(Node node, String name, int depth) {
    flat.visit(name, depth, line(node.getStartMark()));
    if (node instanceof ScalarNode scalar) {
      flat.put(name, scalar.getValue(), line(node.getStartMark()));
    } else if (node instanceof SequenceNode sequence) {
      for (int index = 0; index < sequence.getValue().size(); index++) {
        add(sequence.getValue().get(index), FlatValues.item(name, index), depth + 1);
      }
    } else {
      members(node, depth)
          .forEach((key, value) -> add(value, FlatValues.member(name, key), depth + 1));
    }
  }

  /** A mapping's own keys outrank those that it merges, and an earlier merge outranks a later. */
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
      if (key.isPlain() && key.getValue().equals("<<")) {
        merged.addAll(
            member.getValueNode() instanceof SequenceNode list
                ? list.getValue()
                : List.of(member.getValueNode()));
      } else if (members.put(key.getValue(), member.getValueNode()) != null) {
        throw flat.error(line, key.getValue() + " has a value already: remove one");
      }
    }
    merged.forEach(other -> members(other, depth + 1).forEach(members::putIfAbsent));
    return members;
  }

  private static int line(Optional<Mark> mark) {
    return mark.map(found -> found.getLine() + 1).orElse(0);
  }
}
