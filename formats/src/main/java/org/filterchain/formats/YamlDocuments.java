package org.filterchain.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.ScannerImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;
import org.snakeyaml.engine.v2.tokens.Token;

/**
 * Parses YAML into a tree of nodes only, so that no scalar is converted and no Java object is
 * constructed.
 */
final class YamlDocuments {
  /**
   * Stands in for a colon that the parser would misread. U+FDD0 is a Unicode noncharacter, so
   * normal text does not contain it.
   */
  private static final char COLON_SUBSTITUTE = '\uFDD0';

  private static final Set<Token.ID> BEFORE_A_VALUE =
      Set.of(Token.ID.FlowSequenceStart, Token.ID.FlowEntry, Token.ID.Value);

  private final List<Node> roots = new ArrayList<>();
  private boolean colonsAreHidden;

  /** Parses all documents that are not empty. */
  YamlDocuments(String text, FlatValues flat) {
    LoadSettings settings =
        LoadSettings.builder()
            .setSchema(new FailsafeSchema())
            .setMaxAliasesForCollections(Integer.MAX_VALUE)
            .setCodePointLimit(Integer.MAX_VALUE)
            // One buffer for the whole text: each refill would copy the unfinished scalar again.
            .setBufferSize(text.length() + 1)
            .build();
    StreamReader reader = new StreamReader(settings, withLeadingColonsHidden(text, settings));
    try {
      for (Composer documents = new Composer(settings, new ParserImpl(settings, reader));
          documents.hasNext(); ) {
        roots.add(documents.next());
      }
      roots.removeIf(root -> root instanceof ScalarNode scalar && scalar.getValue().isEmpty());
    } catch (MarkedYamlEngineException e) {
      int column = e.getProblemMark().map(mark -> mark.getColumn() + 1).orElse(0);
      throw flat.syntaxError(line(e.getProblemMark()), column, "YAML", e.getProblem());
    } catch (ReaderException e) {
      int line =
          (int)
              (text.substring(0, Math.max(0, text.indexOf(e.getCodePoint()))) + ".")
                  .lines()
                  .count();
      throw flat.syntaxError(line, 0, "YAML", e.getMessage());
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw flat.syntaxError(reader.getLine() + 1, 0, "YAML", e.getMessage());
    } catch (StackOverflowError e) {
      throw flat.error(reader.getLine() + 1, "values are nested too deep");
    }
  }

  List<Node> roots() {
    return roots;
  }

  String textOf(ScalarNode scalar) {
    return colonsAreHidden && scalar.isPlain()
        ? scalar.getValue().replace(COLON_SUBSTITUTE, ':')
        : scalar.getValue();
  }

  static int line(Optional<Mark> mark) {
    return mark.map(found -> found.getLine() + 1).orElse(0);
  }

  /**
   * Works around a parser bug: YAML allows {@code [--listen, :8080]}, but the parser takes that
   * colon for the end of a key. Each such colon is replaced here, and {@link #textOf} restores it.
   */
  private String withLeadingColonsHidden(String text, LoadSettings settings) {
    if (text.indexOf(COLON_SUBSTITUTE) >= 0
        || !Pattern.compile("[\\[,:]\\s*+:[^\\s,\\[\\]{}]").matcher(text).find()) {
      return text;
    }
    int[] characters = text.codePoints().toArray();
    try {
      Token.ID previous = Token.ID.StreamStart;
      for (ScannerImpl tokens = new ScannerImpl(settings, new StreamReader(settings, text));
          tokens.hasNext(); ) {
        Token token = tokens.next();
        int at = token.getStartMark().orElseThrow().getIndex();
        if (token.getTokenId() == Token.ID.Value
            && BEFORE_A_VALUE.contains(previous)
            && at + 1 < characters.length
            && " \t\r\n,[]{}".indexOf(characters[at + 1]) < 0) {
          characters[at] = COLON_SUBSTITUTE;
          colonsAreHidden = true;
        }
        previous = token.getTokenId();
      }
    } catch (YamlEngineException | IllegalArgumentException e) {
      // Ignored: if the text is still malformed with those colons hidden, the parser reports it.
    }
    return new String(characters, 0, characters.length);
  }
}
