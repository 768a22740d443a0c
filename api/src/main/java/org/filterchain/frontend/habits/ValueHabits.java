package org.filterchain.frontend.habits;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.filterchain.frontend.tree.Node;
import org.filterchain.messages.Suggestions;
import org.filterchain.spi.Parameter;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.syntax.Value;

/** Finds values that would reach the output in another form than their author expects. */
public final class ValueHabits {
  private ValueHabits() {}

  /**
   * Warns of each reference to a property that has no value, in a stage and everything in it. In
   * XML such a reference is Ant's way to write plain text, but the pipe syntax has quotes for that.
   */
  public static void checkProperties(Node stage, Consumer<Problem> warnings) {
    if (stage.isInPipeSyntax()) {
      Element element = stage.element();
      Stream.concat(element.values().stream(), element.attributes().values().stream())
          .flatMap(value -> value.unknownProperties().stream())
          .distinct()
          .forEach(name -> warnings.accept(undefined(name, stage)));
      element
          .children()
          .forEach(child -> checkProperties(new Node(child, stage.scope()), warnings));
    }
  }

  private static Problem undefined(String name, Node node) {
    return node.problem(
            "${%s} has no value, and stays as it is.%s Put it in quotes if it is plain text."
                .formatted(name, Suggestions.didYouMean(name, node.scope().properties().keySet())))
        .with(Remedy.DEFINE_PROPERTY);
  }

  /** Checks the values of one element's {@linkplain Parameter#verbatim verbatim} parameters. */
  public static void checkVerbatim(List<Value> values, Node node, Consumer<Problem> warnings) {
    // With a real LF or tab at hand, the user is converting between it and its escape.
    boolean hasControl =
        values.stream()
            .map(Value::text)
            .anyMatch(text -> text.contains("\n") || text.contains("\t"));
    if (!hasControl
        && values.stream().map(node.scope()::original).anyMatch(ValueHabits::looksEscaped)) {
      warnings.accept(
          node.problem(
              "\\n and \\t are a backslash and a letter here: write the character itself, or for a"
                  + " line break ${line.separator} outside the quotes"));
    }
    // Someone who has expanded a property in this element knows where the quotes go.
    if (node.isInPipeSyntax() && values.stream().allMatch(value -> isAsWritten(value, node))) {
      values.forEach(value -> checkQuotedProperty(value.text(), node, warnings));
    }
  }

  @SuppressWarnings("ReferenceEquality") // A recipe's argument may equal the reference to it.
  private static boolean isAsWritten(Value value, Node node) {
    return value.text().equals(value.toString()) && node.scope().original(value) == value;
  }

  /** A Windows path and a doubled backslash do not count, and nor does a property's value. */
  private static boolean looksEscaped(Value value) {
    String written = value.toString().replace("\\\\", "");
    return (written.contains("\\n") || written.contains("\\t"))
        && !written.matches("(?s).*\\\\[^nrt].*|[A-Za-z]:\\\\.*");
  }

  private static void checkQuotedProperty(String text, Node node, Consumer<Problem> warnings) {
    int start = text.indexOf("${");
    int end = start < 0 ? -1 : text.indexOf('}', start);
    if (end >= 0 && node.scope().names().contains(text.substring(start + 2, end))) {
      warnings.accept(
          node.problem(
              "%1$s is not expanded inside quotes: end them before it, or write $%1$s for plain text"
                  .formatted(text.substring(start, end + 1))));
    }
  }
}
