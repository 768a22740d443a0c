package org.filterchain.frontend.binding;

import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.filterchain.engine.ChainOptions;
import org.filterchain.frontend.binding.CheckedElement.Traits;
import org.filterchain.frontend.habits.ValueHabits;
import org.filterchain.frontend.literals.Literals;
import org.filterchain.frontend.tree.Node;
import org.filterchain.loading.Catalog;
import org.filterchain.messages.FailureMessages;
import org.filterchain.messages.Suggestions;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Parameter;
import org.filterchain.syntax.Value;
import org.jspecify.annotations.Nullable;

/** The third step: converts each value in a stage to its declared type, which validates it. */
record SettingsChecker(Catalog catalog, Map<String, String> defaults, ChainOptions options) {
  CheckedElement check(ResolvedElement resolved) {
    return resolved instanceof ResolvedElement.Declared declared
        ? checkDeclared(declared)
        : (ResolvedElement.Foreign) resolved;
  }

  private CheckedElement.Declared checkDeclared(ResolvedElement.Declared element) {
    ElementArguments arguments = ElementArguments.of(element);
    Map<String, Value> written = new HashMap<>(arguments.values());
    Map<String, Object> values = new HashMap<>();
    List<Value> verbatim = new ArrayList<>();
    List<Traits> traits = new ArrayList<>();
    traits.add(
        new Traits(
            /* needsUtf8= */ false,
            element.declaration().has(Declaration.Feature.HOLDS_INPUT),
            element.declaration().has(Declaration.Feature.NESTED_CHAIN),
            Map.of()));
    for (Parameter<?> parameter : element.declaration().parameters()) {
      String name = parameter.name();
      Value value =
          written.computeIfAbsent(
              name, unset -> defaults.containsKey(name) ? Value.literal(defaults.get(name)) : null);
      String text = value != null ? value.text() : parameter.defaultValue().orElse(null);
      if (text != null) {
        values.put(name, convert(text, value, parameter, element.node()));
      }
      if (value != null) {
        traits.add(traitsOf(value, parameter));
        if (parameter.isVerbatim()) {
          verbatim.add(value);
        }
      }
    }
    if (!verbatim.isEmpty()) {
      ValueHabits.checkVerbatim(verbatim, element.node(), options.warnings());
    }
    List<CheckedElement.Declared> nested =
        Stream.concat(arguments.shorthandChildren().stream(), element.nested().stream())
            .map(this::checkDeclared)
            .toList();
    List<CheckedElement> parts = element.parts().stream().map(this::check).toList();
    nested.forEach(child -> traits.add(child.traits()));
    parts.forEach(part -> traits.add(part.traits()));
    // A nested stage requires UTF-8 and redacts its secrets by itself, once it is opened. So the
    // only trait that is inherited from it is whether it buffers its input.
    List<CheckedElement> stages = element.stages().stream().map(this::check).toList();
    stages.forEach(
        stage ->
            traits.add(
                new Traits(
                    /* needsUtf8= */ false,
                    stage.traits().holdsInput(),
                    /* nestsChain= */ true,
                    Map.of())));
    return new CheckedElement.Declared(
        element, written, values, nested, parts, stages, Traits.of(traits));
  }

  private static Traits traitsOf(Value value, Parameter<?> parameter) {
    return new Traits(
        parameter.type() != Parameter.Type.FILE && Traits.hasNonAscii(value.text()),
        /* holdsInput= */ false,
        /* nestsChain= */ false,
        value.text().equals(value.toString()) ? Map.of() : Map.of(value.text(), value.toString()));
  }

  private Object convert(String text, @Nullable Value written, Parameter<?> parameter, Node node) {
    if (parameter.type() == Parameter.Type.FILE) {
      (written == null ? node.trust() : node.scope().trustOf(written)).checkReading(node.element());
    }
    if (options.strict() && written != null && !written.unknownProperties().isEmpty()) {
      String hint =
          Suggestions.didYouMean(
              written.unknownProperties().get(0), node.scope().properties().keySet());
      throw node.error(
          parameter.name(), written, "a strict chain allows no unknown property." + hint, null);
    }
    try {
      return switch (parameter.type()) {
        case TEXT -> text;
        case ESCAPED_TEXT -> Literals.unescape(text);
        case NUMBER -> Literals.number(text);
        case FLAG -> Literals.flag(text);
        case CHOICE ->
            parameter.valueClass().getEnumConstants()[Literals.choice(text, parameter.choices())];
        case FILE -> node.scope().resolve(written == null ? Value.literal(text) : written);
        case FORMAT -> NamedFormat.of(text, catalog, node.element().location());
      };
    } catch (IllegalArgumentException e) {
      throw node.error(
          parameter.name(),
          written,
          e instanceof InvalidPathException
              ? "that is not a valid path"
              : FailureMessages.describe(e),
          null);
    }
  }
}
